// A test clicks sooner than a person can, and a click before hydration is lost. Playwright waits for an element
// that takes no pointer events, so none does until React has taken over every button.
if (window === top) {
  const hold = new CSSStyleSheet();
  hold.replaceSync("* { pointer-events: none !important }");
  document.adoptedStyleSheets = [hold];
  const isHydrated = (element) => Object.keys(element).some((key) => key.startsWith("__reactProps$"));
  const timer = setInterval(() => {
    if (document.readyState === "loading") return;
    if (self.__next_f && ![document.body, ...document.querySelectorAll("button")].every(isHydrated)) return;
    hold.disabled = true;
    clearInterval(timer);
  }, 10);
}
