// Writing to the address bar without asking the server.

// For changes that come in a stream: made in place, they do not fill the browser's history.
function replaceInAddress(changes) {
  const url = new URL(location.href);
  Object.entries(changes).forEach(([name, value]) => url.searchParams.set(name, value));
  history.replaceState(history.state, "", url);
  return new URLSearchParams(changes).toString();
}
