// Making elements. Strings always become text nodes, so no name can turn into markup.

export const byId = (id) => document.getElementById(id);

/** An HTML element. Attributes that are functions listen to the event of their name. */
export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svgElement(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Show `text` in the element, or hide the element if there is none. */
export function say(id, text) {
  byId(id).textContent = text || "";
  byId(id).hidden = !text;
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}
