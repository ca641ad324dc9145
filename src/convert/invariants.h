#pragma once

#include "convert/exchange.h"
#include "rgbound/chains/characteristic_set.h"
#include "rgbound/convert/algebraic.h"

namespace rgbound {

/// convert.same_ideal is checked by induction over the steps of Euclid's algorithm. A remainder has its identity, and
/// its multiplier is a product of elements of S.
void check_remainder(const Division& division, const Polynomials& S, Context& context);
/// `kept` divides p and lies in sat A: either the other factors of p are in S, or it reduces to zero.
void check_kept(const Polynomial& p, const Polynomial& kept, const Polynomials& S, const Chain& A,
                const Reordering& back, Context& context);
/// The two new elements vanish on A, have their initials in S, and define an algebra of the dimension that a does.
void check_exchanged(const Polynomial& a, const Exchanged& found, const Chain& A, const Reordering& back,
                     Context& context);
/// The same induction over the steps of PARDI. A remainder has its identities, and scales by initials and separants.
void check_reduction(const Reduction& reduction, const Polynomials& divisors, const Ring& ring, Context& context);
/// p reduces to zero by C if it is said to vanish, and otherwise is no zero divisor modulo the prolongation A.
void check_decided(const Polynomial& p, bool vanishes, const Chain& C, const Chain& A, const Ring& ring,
                   Context& context);
/// No element of S is a zero divisor. That a vanishing initial is in the ideal is chains.vanishing.
void check_nonzero(const Chain& A, const Polynomials& S, const Reordering& back, Context& context);
/// The chains are as long as A, and A is zero at a point of each, or reduces to zero by one without a point.
void check_reordered(const Chain& A, const std::vector<Chain>& chains, const Reordering& order, Context& context);

/// convert.invariant: J is the intersection of the chains that take its place.
void check_bicharacteristic_step(const Chain& J, const std::vector<Chain>& D, const Reordering& order,
                                 Context& context);
/// At the end, the pairs partition the primes of C.
void check_bicharacteristic_result(const Chain& C, const std::vector<Bicharacteristic>& T, Context& context);

/// convert.input. The type sees to it that C is autoreduced.
void check_conversion_input(const CharacteristicSet& C, const Ring& from, Context& context);
/// convert.algebraic, for a phase that began when the context had counted `derivations`.
void check_algebraic_phase(const Chain& A, const std::vector<Chain>& results, const Reordering& order,
                           std::uint64_t derivations, Context& context);
/// convert.dimension, for the leaders of the output.
void check_conversion_leaders(const CharacteristicSet& C, const Ring& from, const std::vector<Variable>& leaders,
                              const Ring& to, Context& context);
/// convert.canonical and convert.order, for the elements T extracted from D.
void check_conversion_output(const CharacteristicSet& C, const Ring& from, const Chain& D, const Chain& T,
                             const Ring& to, Context& context);
/// With several derivations, for one set of the result: convert.canonical, generality, coherent and same_ideal.
void check_partial_output(const CharacteristicSet& C, const Ring& from, const Chain& T, const Ring& to,
                          Context& context);

}  // namespace rgbound
