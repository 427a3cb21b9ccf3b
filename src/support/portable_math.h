#pragma once

/// The C libraries' functions differ in the last digit between systems, and even between processors. These give the
/// same bits everywhere: the nearest number to the true result, but for the rarest of near ties. An angle above 1e15
/// is reduced only roughly. `Real` is `float` or `double`.
namespace kiln::portable {

template <class Real> Real exp(Real x);
template <class Real> Real log(Real x);
template <class Real> Real log2(Real x);
template <class Real> Real log10(Real x);
template <class Real> Real pow(Real base, Real exponent);
template <class Real> Real sin(Real angle);
template <class Real> Real cos(Real angle);
template <class Real> Real tan(Real angle);
template <class Real> Real asin(Real x);
template <class Real> Real acos(Real x);
template <class Real> Real atan(Real x);
template <class Real> Real atan2(Real y, Real x);
/// The lengths must lie within the range of a float. A double's last digit may be off, but is the same on every
/// machine.
template <class Real> Real hypot(Real x, Real y);

} // namespace kiln::portable
