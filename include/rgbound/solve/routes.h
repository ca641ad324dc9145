#pragma once

#include <optional>

#include "rgbound/decompose/decompose.h"
#include "rgbound/solve/race.h"

// Decompositions and questions by way of whichever ranking is easy. docs/routes.md says which are tried.
namespace rgbound {

enum class Route {
    automatic,  ///< direct for a budget of steps, then convert, and so on with larger budgets
    direct,     ///< in the system's own ranking
    convert,    ///< in an easy ranking, and then by a change of ranking
};

struct RouteOptions {
    Route route = Route::automatic;
    /// The first budget, in steps. Must be positive.
    std::uint64_t head_start = default_head_start;
};

struct RoutedDecomposition {
    /// In the system's own ring.
    Decomposition decomposition;
    /// The ranking that it was converted from; none if the route was direct.
    std::optional<Ranking> through{};
};

/// What `decompose` promises, though the routes may cut one ideal into different components. The automatic route is
/// direct unless the algorithm is RGBound, the strategy `simplify` and the form characteristic or prime, and no
/// observer listens. Throws PreconditionError if Route::convert is asked for with another form or an observer.
RoutedDecomposition decompose_by_route(const System& system, const DecomposeOptions& options, const RouteOptions& route,
                                       Context& context);

/// Whether the automatic route may convert, as said above, for a form that is not prime.
bool may_choose_ranking(const Ring& ring, const DecomposeOptions& options, const Context& context);

using Question = std::function<void(const Decomposition&, Context&)>;
/// in_easiest_ranking for a question that stores its answer. What its last call stores is the answer.
void ask(const System& system, Form form, const Question& question, Context& context,
         const std::optional<Ring>& likely = {});

/// Returns question(decomposition, context) for a decomposition of the system under the ranking that wins a race.
/// The question may be called several times and on another thread, and must use no context but the one it is given.
/// `likely` is a ring with the system's names whose ranking is thought to be easy. Strategy::paper and observers get
/// the system's own ranking.
template <class Function>
auto in_easiest_ranking(const System& system, Form form, const Function& question, Context& context,
                        const std::optional<Ring>& likely = {}) {
    std::optional<std::invoke_result_t<const Function&, const Decomposition&, Context&>> answer;
    const auto store = [&](const Decomposition& ours, Context& own) { answer = question(ours, own); };
    ask(system, form, store, context, likely);
    return std::move(answer).value();
}

/// Whether p vanishes on every solution of the system.
bool implies(const System& system, const Polynomial& p, Context& context);
/// Whether the system has a solution.
bool is_consistent(const System& system, Context& context);

}  // namespace rgbound
