import type { EditSite } from '../measure/editor.js';
import type { Typing } from './project.js';

/** Six levels deep: repository, pullRequest, reviewThreads, nodes, comments, nodes. */
export const IN_OPERATION: EditSite = { file: 'PullRequestPage.ts', neighbour: 'diffHunk', field: 'publishedAt' };

/** At the top of a page's fragment, which reaches 26 others. */
export const IN_FRAGMENT: EditSite = { file: 'PullRequestPage1.ts', neighbour: 'deletions', field: 'publishedAt' };

/** In the component of that fragment, where every library can be compared. */
export const IN_COMPONENT: EditSite = { file: 'PullRequestPage1.ts', neighbour: 'sink.number(', field: 'mergeable' };

/** Typing a statement that reads a field of a component's data. */
export const READING_TYPING: Typing = (name) => `sink.string(data.${name}); `;
