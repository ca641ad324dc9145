#pragma once

#include <vector>

#include "rgbound/contracts/context.h"

// Algebraic regular chains. Nothing here differentiates.
namespace rgbound {

/// A squarefree regular chain T, by increasing leader: no initial or separant is a zero divisor modulo the elements
/// up to its own. Its ideal sat T = (T):H_T^∞ is radical, and zero-dimensional over k(non-leaders).
using Chain = Polynomials;

/// A chain on which a polynomial is either zero or no zero divisor.
struct ChainPart {
    Chain chain;
    bool vanishes;
};

/// Splits T by p. The parts have T's leaders and share out its primes. T comes back whole if p allows.
std::vector<ChainPart> regularize(const Polynomial& p, const Chain& T, Context& context);

/// Chains with the leaders of A whose ideals intersect in (A):(H_A ∪ H)^∞, and share no prime. A is any set with
/// distinct leaders, by increasing rank. There are none if the ideal is (1).
std::vector<Chain> saturate(const Polynomials& A, const Polynomials& H, Context& context);

/// The one chain of sat T that is autoreduced, has initials free of leaders, and has primitive elements with
/// positive leading integers.
Chain canonical_form(const Chain& T, Context& context);
/// The elements of canonical_form(T) that have these leaders, which can be much cheaper.
Polynomials canonical_elements(const Chain& T, const std::vector<Variable>& leaders, Context& context);
/// Whether the set has the shape of a canonical form. It does not test that separants are no zero divisors.
bool has_canonical_shape(const Polynomials& T);

std::vector<Variable> leaders(const Polynomials& T);

}  // namespace rgbound
