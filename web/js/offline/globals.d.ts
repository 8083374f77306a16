/** Put before the service worker by scripts/build. `files` are all that the page needs besides itself, `module` among them. */
declare const RELEASE: { id: string; files: string[]; module: string };
