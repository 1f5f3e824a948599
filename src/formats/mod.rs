//! Text to a document plus warnings, and back.
