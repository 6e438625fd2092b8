//! Code compiled for the vectors that the processor has.

/// Runs `work`, which must be `#[inline(always)]`, compiled for the vectors of `arch`.
///
/// The bound makes the closure an `FnOnce`. Any other kind would be called through a shim that is
/// compiled without the vector instructions.
#[inline(always)]
pub fn vectorised(arch: pulp::Arch, work: impl FnOnce()) {
    arch.dispatch(work);
}
