// JSON requests that always settle. A `status` of 0 stands for no usable reply.

const PATIENCE = 12_000;

export async function request(method, url, { body, headers = {}, keepalive = false } = {}) {
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), PATIENCE);
  try {
    const response = await fetch(url, {
      method,
      headers: { Accept: "application/json", "Content-Type": "application/json", ...headers },
      body: body && JSON.stringify(body),
      signal: timeout.signal,
      redirect: "error",
      keepalive,
    });
    // A wifi's own sign-in page is a 200 as well, but it is not JSON.
    const data = response.ok ? await response.json() : await response.json().catch(() => ({}));
    return { status: response.status, data, retryAfter: Number(response.headers.get("Retry-After")) };
  } catch {
    return { status: 0, data: {} };
  } finally {
    clearTimeout(timer);
  }
}

/** Requests to the student API as the holder of one token. */
export function studentApi(base, token) {
  return (method, path, options = {}) => {
    const headers = { Authorization: `Bearer ${token}`, ...options.headers };
    return request(method, `${base}/${path}`, { ...options, headers });
  };
}
