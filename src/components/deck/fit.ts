/** Below this nothing could be read, so the slide scrolls instead. It happens on phones. */
const smallestZoom = 0.7;
/** The largest zoom follows the slide's height, and keeps a one-line snippet from shouting. */
const heightAtZoomOne = 320;

/** Gives a slide's content the largest size that fits, in one column or two. */
export function fitSlide(slide: HTMLElement): void {
  const frame = slide.querySelector<HTMLElement>(".slide-body");
  const content = frame?.firstElementChild;
  if (!frame || !(content instanceof HTMLElement)) return;

  const blocks = [...content.querySelectorAll("pre")];
  const fits = (zoom: number): boolean => {
    content.style.zoom = String(zoom);
    return (
      frame.scrollHeight <= frame.clientHeight &&
      [frame, ...blocks].every((box) => box.scrollWidth <= box.clientWidth)
    );
  };
  const largestZoomIn = (columns: number): number => {
    content.dataset.columns = String(columns);
    let low = smallestZoom;
    let high = Math.max(1, slide.clientHeight / heightAtZoomOne);
    if (fits(high)) return high;
    while (high - low > 0.02) {
      const middle = (low + high) / 2;
      if (fits(middle)) low = middle;
      else high = middle;
    }
    return low;
  };

  const single = largestZoomIn(1);
  // One column reads more easily, so two have to be clearly larger.
  if (content.childElementCount > 1) {
    const double = largestZoomIn(2);
    if (double > single * 1.1) return void fits(double);
  }
  content.dataset.columns = "1";
  fits(single);
}
