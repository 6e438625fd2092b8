//! The page's door, which runs in a worker: a command's words come in, and out goes what the page
//! shows and offers to save. Anything with a structure crosses as JSON, typed in `protocol.ts`.

mod host;
mod outcome;
mod paths;
mod questions;
mod said;
mod verdict;
