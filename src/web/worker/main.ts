import { DEFAULT_CHOICES, type Question } from '../messages.js';
import { replyTo } from './engine.js';

addEventListener('message', ({ data }: MessageEvent<Question>) => postMessage(replyTo(data)));

// The first parse builds the grammar, so it is done before the first keystroke.
replyTo({
  ...DEFAULT_CHOICES,
  text: 'int *a[2];\nstd::vector<int> &v;\ndeclare p as pointer to int',
  columns: 80,
  limit: 3,
  filter: '',
});
