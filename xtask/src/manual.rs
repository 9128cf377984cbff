//! Runs the Rust examples of the README and the manual as doctests.

#![cfg_attr(doctest, doc = include_str!("../../README.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/guide.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/parameters.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/fields.md"))]
