#pragma once

#include "rgbound/chains/characteristic_set.h"
#include "rgbound/decompose/decompose.h"

// Change of ranking. `from` and `to` declare the same names; see with_ranking.
namespace rgbound {

/// How a set is converted under Strategy::simplify, with one derivation. A prime ideal gets the same set by each.
enum class ConversionMethod {
    automatic,     ///< the quickest, by counted steps
    prolongation,  ///< Algorithms 6 to 8 alone
    images,        ///< prime by prime, through PARDI and images modulo primes, wherever those lead to an answer
};

/// The paper's Convert_Prime: the canonical characteristic set in `to` of the prime ideal [C]:H_C^∞.
/// If the ideal is not prime, it returns the right set all the same or throws PreconditionError.
CharacteristicSet convert_prime(const CharacteristicSet& C, const Ring& from, const Ring& to, Context& context,
                                ConversionMethod method = ConversionMethod::automatic);
/// Only the elements of that set whose leaders are below `bound`, which can be much cheaper. It is Algorithm 6.
Polynomials convert_prime_below(Variable bound, const CharacteristicSet& C, const Ring& from, const Ring& to,
                                Context& context);

/// The paper's Convert_Characterizable: sets in `to` whose ideals intersect in [C]:H_C^∞, and share no prime.
std::vector<CharacteristicSet> convert_characterizable(const CharacteristicSet& C, const Ring& from, const Ring& to,
                                                       Context& context,
                                                       ConversionMethod method = ConversionMethod::automatic);

/// Whether all elements are linear in their leaders, but for at most one that is irreducible. Then the ideal is prime.
bool is_evidently_prime(const CharacteristicSet& C);

/// The intersection of the components, in characteristic form in `to`. Each component must be a characteristic set,
/// canonical or not, or a regular system whose inequations cover H_A; p' = 0 may be left out for a parameter.
/// Otherwise it throws PreconditionError with the reason. `prime` asserts that each component is prime.
Decomposition convert(const std::vector<Component>& components, const Ring& from, const Ring& to, bool prime,
                      Context& context, ConversionMethod method = ConversionMethod::automatic);

}  // namespace rgbound
