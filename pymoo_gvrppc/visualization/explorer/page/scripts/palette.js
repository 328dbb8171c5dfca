// The routes' colours: Okabe and Ito's, which colour-blind readers can tell apart, without their
// yellow, which is faint on white. They repeat, so a route also always carries its number.

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];

export const colourOf = (route) => COLOURS[(route.number - 1) % COLOURS.length];
