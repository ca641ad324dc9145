// Algorithms 6 and 8, Convert_Prime and Convert_Characterizable. The margin counts the lines of the paper's boxes, and
// steps.h has the steps. In both, the chains of line 4 stand for their canonical forms, of which line 5 computes only
// what it returns. Under `simplify`, line 3 may stop short of m, and line 4 goes back to it if that was too short.
// With several derivations there is no M_C, and partial.cpp takes over.
#include "rgbound/convert/convert.h"

#include "convert/methods.h"
#include "convert/partial.h"
#include "rgbound/convert/detail/steps.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/differential/text.h"

namespace rgbound {
namespace {

/// Runs an algorithm so that a broken contract tells how to reproduce it.
template <class Algorithm>
auto as_convert_command(const CharacteristicSet& C, const Ring& from, const Ring& to, Context& context,
                        const Algorithm& algorithm) {
    const ArithmeticScope scope(context);
    const auto input = [&] {
        return command_comment("convert --to \"" + to_text(to.declarations().ranking) + "\"", context) +
               to_text(System{from, C.elements()});
    };
    return reproducibly(input, algorithm);
}

Polynomials only_set_below(Variable bound, const std::vector<CharacteristicSet>& sets) {
    expect(sets.size() == 1, "the ideal is not prime");
    Polynomials low = sets.front().elements();
    std::erase_if(low, [&](const Polynomial& p) { return p.main_variable() >= bound; });
    return low;
}

}  // namespace

// clang-format off
/// Algorithm 6.
Polynomials convert_prime_below(Variable bound, const CharacteristicSet& C, const Ring& from, const Ring& to,
                                Context& context) {
    return as_convert_command(C, from, to, context, [&] {
        if (!from.is_ordinary()) return only_set_below(bound, convert_order_by_order(C, from, to, context));
        ConversionSteps step(C, from, to, context);
        const std::size_t M_C = conversion_bounds({C.elements(), from}, from).M_C;                            // 1
        const Orders m = step.orders(M_C);                                                                    // 2
        const Chain A = step.differentiate_and_autoreduce(m);                                                 // 3
        const Chain D = step.canonical_algebraic_charset(A);                                                  // 4
        return step.minimal_d_triangular_subset(D, bound);                                                    // 5
    });
}

/// Algorithm 8.
static std::vector<CharacteristicSet> by_algorithm_8(const CharacteristicSet& C, const Ring& from, const Ring& to,
                                                     Context& context) {
    return as_convert_command(C, from, to, context, [&] {
        if (!from.is_ordinary()) return convert_order_by_order(C, from, to, context);
        ConversionSteps step(C, from, to, context);
        const std::size_t M_C = conversion_bounds({C.elements(), from}, from).M_C;                            // 1
        const Orders m = step.orders(M_C);                                                                    // 2
        const Chain A = step.differentiate_and_autoreduce(m);                                                 // 3
        const std::vector<Chain> all_D = step.bicharacterizable_canonical_decomposition(A);                   // 4
        std::vector<CharacteristicSet> all_C;                                                                 // 5
        all_C.reserve(all_D.size());
        for (const Chain& D : all_D) all_C.emplace_back(step.minimal_d_triangular_subset(D), to);             // 5
        return all_C;                                                                                         // 6
    });
}
// clang-format on

CharacteristicSet convert_prime(const CharacteristicSet& C, const Ring& from, const Ring& to, Context& context,
                                ConversionMethod method) {
    const auto algorithm = [&](const CharacteristicSet& set) {
        return std::vector<CharacteristicSet>{
            {convert_prime_below(ConversionSteps::no_bound, set, from, to, context), to}};
    };
    return as_convert_command(C, from, to, context, [&] {
        return Methods{from, to, algorithm, method, context}.whole(C).front();
    });
}

std::vector<CharacteristicSet> convert_characterizable(const CharacteristicSet& C, const Ring& from, const Ring& to,
                                                       Context& context, ConversionMethod method) {
    const auto algorithm = [&](const CharacteristicSet& set) { return by_algorithm_8(set, from, to, context); };
    return as_convert_command(C, from, to, context, [&] {
        return Methods{from, to, algorithm, method, context}.whole_or_by_primes(C);
    });
}

}  // namespace rgbound
