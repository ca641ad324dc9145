#include "rgbound/solve/routes.h"

#include <algorithm>

#include "rgbound/chains/detail/absorption.h"
#include "rgbound/convert/convert.h"
#include "rgbound/differential/text.h"
#include "solve/attempts.h"
#include "solve/route_invariants.h"
#include "solve/starts.h"

namespace rgbound {
namespace {

/// The paper's strategy and observers are there to follow the algorithm on the system as given.
bool may_leave_ranking(const Context& context) { return context.simplifies() && context.observers.empty(); }

bool is_far_shorter(const Component& a, const Component& b) {
    const auto words = [](const Component& component) {
        std::size_t sum = 0;
        for (const Polynomial& p : component.equations) sum += p.size();
        return sum;
    };
    return 2 * words(a) < words(b);
}

/// Long components are not compared with the others. A comparison can take far longer than the conversion, and serves
/// only to drop redundant components.
Decomposition each_converted(const Decomposition& easy, const Ring& ring, Context& context) {
    const auto is_long = [](const Polynomial& p) {
        constexpr std::size_t most_words = 1000;
        return p.size() > most_words;
    };
    std::vector<CharacteristicSet> short_sets;
    std::vector<Component> long_ones;
    EasierSets easier{easy.ring};
    std::size_t order_sum = easy.statistics.order_sum;
    for (const Component& component : easy.components) {
        Decomposition parts = convert({component}, easy.ring, ring, false, context);
        order_sum = std::max(order_sum, parts.statistics.order_sum);
        for (Component& part : parts.components) {
            if (std::ranges::any_of(part.equations, is_long)) {
                long_ones.push_back(std::move(part));
            } else {
                if (parts.components.size() == 1 && ring.is_ordinary() && is_far_shorter(component, part))
                    easier.chains[part.equations] = component.equations;
                short_sets.emplace_back(std::move(part.equations), ring);
            }
        }
    }
    Decomposition result{.ring = ring};
    for (const CharacteristicSet& set : without_contained(std::move(short_sets), ring, easier, context))
        result.components.push_back(set.component(context));
    std::ranges::move(long_ones, std::back_inserter(result.components));
    sort_components(result.components, ring);
    result.statistics = easy.statistics;
    result.statistics.order_sum = order_sum;
    return result;
}

RoutedDecomposition converted_from(const Decomposition& easy, const System& system, Context& context) {
    Decomposition result = each_converted(easy, system.ring, context);
    check_converted_solves(system, result, context);
    check_converted_covers(easy, result, context);
    result.statistics.contracts = context.checks;
    return {std::move(result), easy.ring.declarations().ranking};
}

/// Runs the job so that a broken contract names the command that reproduces it.
template <class Job>
auto as_convert_route(const System& system, const Context& context, const Job& job) {
    return reproducibly([&] { return command_comment("decompose --route convert", context) + to_text(system); }, job);
}

RoutedDecomposition by_conversion(const System& system, const DecomposeOptions& options, std::uint64_t budget,
                                  Context& context) {
    expect(options.form == Form::characteristic && context.observers.empty(),
           "a conversion gives only characteristic sets, and has no steps to observe");
    std::optional<Decomposition> easy;
    std::vector<Way> ways;
    for (const Start& start : easy_starts(system.ring)) {
        const auto from_start = [&, start](Context& own) {
            easy = decompose_from(start, system, options, own);
            return easy.has_value();
        };
        ways.push_back({from_start, start.divisor});
    }
    if (!may_choose_ranking(system.ring, options, context)) ways.resize(1);
    return as_convert_route(system, context, [&] {
        run_first_that_fits(ways, budget, context);
        return converted_from(easy.value(), system, context);
    });
}

RoutedDecomposition by_either_route(const System& system, const DecomposeOptions& options, std::uint64_t budget,
                                    Context& context) {
    std::optional<RoutedDecomposition> answer;
    const auto directly = [&](Context& own) {
        answer = {decompose(system, options, own)};
        return true;
    };
    std::vector<Way> ways{{directly}};
    for (const Start& start : other_starts(system.ring)) {
        const auto from_start = [&, start](Context& own) {
            return as_convert_route(system, own, [&] {
                const std::optional<Decomposition> easy = decompose_from(start, system, options, own);
                if (easy) answer = converted_from(*easy, system, own);
                return easy.has_value();
            });
        };
        ways.push_back({from_start, start.divisor});
    }
    run_first_that_fits(ways, budget, context);
    return std::move(answer).value();
}

}  // namespace

// Whoever names another algorithm wants it run, and a solved form would skip it.
bool may_choose_ranking(const Ring& ring, const DecomposeOptions& options, const Context& context) {
    return options.algorithm == default_options(ring).algorithm && options.form == Form::characteristic &&
           may_leave_ranking(context);
}

RoutedDecomposition decompose_by_route(const System& system, const DecomposeOptions& options, const RouteOptions& route,
                                       Context& context) {
    const ArithmeticScope scope(context);
    if (options.form == Form::prime) {
        DecomposeOptions unsplit = options;
        unsplit.form = Form::characteristic;
        RoutedDecomposition found = decompose_by_route(system, unsplit, route, context);
        const auto input = [&] { return command_comment("decompose --form prime", context) + to_text(system); };
        found.decomposition =
            reproducibly(input, [&] { return prime_decomposition(std::move(found.decomposition), context); });
        return found;
    }
    expect(route.head_start > 0, "the first budget must be positive");
    if (route.route == Route::convert) return by_conversion(system, options, route.head_start, context);
    if (route.route == Route::automatic && may_choose_ranking(system.ring, options, context))
        return by_either_route(system, options, route.head_start, context);
    return {decompose(system, options, context)};
}

void ask(const System& system, Form form, const Question& question, Context& context,
         const std::optional<Ring>& likely) {
    const ArithmeticScope scope(context);
    const auto directly = [&](Context& own) {
        question(decompose(system, default_options(system.ring, form), own), own);
        return true;
    };
    std::vector<Way> ways{{directly}};
    for (const Start& start : may_leave_ranking(context) ? other_starts(system.ring, likely) : std::vector<Start>()) {
        const auto from_start = [&, start](Context& own) {
            const std::optional<Decomposition> easy =
                decompose_from(start, system, default_options(system.ring, form), own);
            if (easy) question(*easy, own);
            return easy.has_value();
        };
        ways.push_back({from_start, start.divisor});
    }
    race(ways, context);
}

bool implies(const System& system, const Polynomial& p, Context& context) {
    const auto test = [&](const Decomposition& ours, Context& own) {
        return is_member(transfer(p, system.ring, ours.ring), ours, own);
    };
    return in_easiest_ranking(system, Form::regular, test, context);
}

bool is_consistent(const System& system, Context& context) { return !implies(system, 1, context); }

}  // namespace rgbound
