// The conformance tool has no option for a header.
const plainFetch = globalThis.fetch;
globalThis.fetch = (url, options = {}) => {
  const headers = new Headers(options.headers);
  headers.set('Authorization', `Bearer ${process.env.TOKEN}`);
  return plainFetch(url, { ...options, headers });
};
