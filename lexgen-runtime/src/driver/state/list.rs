//! A list that can grow. Without a heap it is always empty, and a grammar that needs one does not
//! build.

#[cfg(feature = "alloc")]
pub(in crate::driver) type List<T> = crate::alloc::vec::Vec<T>;

#[cfg(not(feature = "alloc"))]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::driver) struct List<T>(core::marker::PhantomData<T>);

#[cfg(not(feature = "alloc"))]
impl<T> List<T> {
    pub const fn new() -> Self {
        Self(core::marker::PhantomData)
    }

    pub fn push(&mut self, _: T) {}

    pub fn extend_from_slice(&mut self, _: &[T]) {}

    pub fn resize(&mut self, _len: usize, _: T) {}

    pub fn truncate(&mut self, _len: usize) {}

    pub fn clear(&mut self) {}
}

#[cfg(not(feature = "alloc"))]
impl<T> core::ops::Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &[]
    }
}

#[cfg(not(feature = "alloc"))]
impl<T> core::ops::DerefMut for List<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut []
    }
}
