#pragma once

#include <optional>

#include "rgbound/algebra/workspace.h"

namespace rgbound {

/// a/b if b divides a over the integers. b must not be zero.
std::optional<Polynomial> try_divide(const Polynomial& a, const Polynomial& b);
/// a/b, where b must divide a.
Polynomial divide_exactly(const Polynomial& a, const Polynomial& b);

/// The identity (∏ multiplier)·dividend = quotient·divisor + remainder.
struct Division {
    Polynomial dividend;
    Polynomial divisor;
    /// Divisors of the divisor's initial: under Strategy::paper the initial itself, otherwise integers and
    /// the bases of factor(initial).
    Polynomials multiplier{};
    Polynomial quotient{};  ///< left zero unless the workspace asks for witnesses
    Polynomial remainder{};
};

/// Divides in the main variable v of the divisor, which must have one, so that deg_v remainder < deg_v divisor.
/// Each step scales by the initial, or under Strategy::simplify by no more of it than the step needs.
Division pseudo_divide(const Polynomial& dividend, const Polynomial& divisor, Workspace& workspace);

}  // namespace rgbound
