//! The thread pool behind [`parallel`](crate::parallel). Tasks are trait objects, so that rayon is
//! compiled once and not for every closure of every backend.

#[cfg(feature = "parallel")]
mod pool;
#[cfg(not(feature = "parallel"))]
mod single;

#[cfg(feature = "parallel")]
pub(crate) use pool::*;
#[cfg(not(feature = "parallel"))]
pub(crate) use single::*;

pub(crate) type Task<'a> = &'a mut (dyn FnMut() + Send);
