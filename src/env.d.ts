// Declares `Astro.locals.starlightRoute`. The configuration imports it too, but is not type-checked.
import "@astrojs/starlight";
