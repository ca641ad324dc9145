#include "convert/methods.h"

#include "convert/interpolated.h"
#include "convert/invariants.h"
#include "rgbound/chains/primes.h"
#include "rgbound/convert/detail/step_limit.h"

namespace rgbound {
namespace {

/// The steps that the paper's algorithm has first. Most small sets need no more.
constexpr std::uint64_t head_start = 30'000;
/// Then PARDI has these, and after that the two take turns.
constexpr std::uint64_t first_turn = 10'000'000;

}  // namespace

bool Methods::has_choice() const {
    return method != ConversionMethod::prolongation && context.simplifies() && from.is_ordinary();
}

// The set is canonical, so it does no harm that contracts spend steps, and may change the choice.
Methods::Sets Methods::whole(const CharacteristicSet& C) const {
    if (!has_choice()) return algorithm(C);
    const bool is_automatic = method == ConversionMethod::automatic;
    Sets sets;
    const auto by_algorithm = [&] { sets = algorithm(C); };
    if (is_automatic && fits(head_start, context.budget, by_algorithm)) return sets;
    if (!is_provably_prime(C.elements(), context)) return algorithm(C);
    check_conversion_input(C, from, context);
    std::optional<RankedSet> B;
    const auto by_pardi = [&] { B = with_new_leaders(C, from, to, context); };
    constexpr std::uint64_t growth = 4;
    std::uint64_t steps = is_automatic ? first_turn : Budget::unlimited;
    for (; !is_done_within(steps, context.budget, by_pardi); steps *= growth) {
        if (fits(steps, context.budget, by_algorithm)) return sets;
    }
    if (B) B = canonical_if_prime(*B, method, context);
    std::optional<Chain> T = B ? with_leaders_reordered(*B, to, method, context) : std::nullopt;
    if (!T) return algorithm(C);
    context.count("converted without prolongation");
    check_conversion_leaders(C, from, leaders(*T), to, context);
    check_conversion_output(C, from, *T, *T, to, context);
    return {{std::move(*T), to}};
}

// This choice shows in the answer, so it is made without contracts, and whatever the limit on sizes.
bool Methods::is_quick(const CharacteristicSet& C) const {
    constexpr std::uint64_t most_words = 400;
    const Override no_contracts(context.level, ContractLevel::off);
    const Override small(context.budget.max_size, most_words);
    return fits(head_start, context.budget, [&] { algorithm(C); });
}

Methods::Sets Methods::whole_or_by_primes(const CharacteristicSet& C) const {
    if (!has_choice() || is_provably_prime(C.elements(), context)) return whole(C);
    if (method == ConversionMethod::automatic && is_quick(C)) return algorithm(C);
    Sets sets;
    for (const Chain& part : split_factors(C.elements(), context)) {
        for (Chain& P : prime_parts(part == C.elements() ? part : canonical_form(part, context), context))
            std::ranges::move(whole({std::move(P), from}), std::back_inserter(sets));
    }
    return sets;
}

}  // namespace rgbound
