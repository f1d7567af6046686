// Import this first: the clients look for a window when they load. Node's own `fetch` stays in place.
import { Window } from 'happy-dom';

const window = new Window();
Object.assign(globalThis, { window, document: window.document });
globalThis.navigator ??= window.navigator;
