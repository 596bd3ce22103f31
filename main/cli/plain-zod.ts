// Imported before any schema is made. Compiling parsers, and looking for cycles that JSON cannot have,
// cost more than the one or two documents that a command reads.
import * as z from 'zod';

z.config({
  jitless: true,
  memoizer: { attach() {}, guard() {}, alloc: (_schema, _payload, empty) => empty },
});
