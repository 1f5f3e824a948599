//! Comparing formulations (chapter IV).
