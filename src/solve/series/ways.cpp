// The choice among the ways to a series. Each is complete if it finds no singular values, so any such answer will do.
#include "solve/series/ways.h"

#include <algorithm>
#include <random>

#include "rgbound/algebra/sets.h"
#include "rgbound/solve/routes.h"
#include "solve/series/point.h"

namespace rgbound {
namespace {

/// The steps for the system's own ranking before another way is tried, for each other way, and for each other ranking.
constexpr std::uint64_t own_ranking_steps = 50'000'000;
constexpr std::uint64_t other_way_steps = 20'000'000;
constexpr std::uint64_t other_ranking_steps = 1'000'000;
constexpr std::size_t other_rankings = 24;

/// Abandons the job after so many steps, or half of what the budget has left. Then its checks do not count.
void within_steps(std::uint64_t steps, Context& context, const std::function<void()>& job) {
    Budget& budget = context.budget;
    const std::uint64_t whole = budget.max_steps;
    const Override limit(budget.max_steps, budget.steps + std::min(steps, (whole - std::min(whole, budget.steps)) / 2));
    const Counters checks = context.checks;
    try {
        job();
    } catch (const LimitReached& reached) {
        if (reached.kind() == LimitReached::Kind::time || budget.steps > whole) throw;
        context.checks = checks;
    }
}

Decomposition in_own_ranking(const System& system, Context& context) {
    return decompose_by_route(system, default_options(system.ring), {}, context).decomposition;
}

/// Whether each singular component has series, for all values but some that were left open.
bool is_settled_in_general(const PowerSeries& series) {
    return std::ranges::all_of(series.singularities, [&](const Singularity& singularity) {
        return std::ranges::any_of(series.solutions, [&](const SeriesSolution& s) {
            return s.component == singularity.component && !s.conditions.inequations.empty();
        });
    });
}

/// The same list whatever the ring's own ranking is: orderly and eliminating, with each derivation first in turn.
std::vector<Ring> other_rings(const Ring& ring) {
    std::vector<Ring> rings;
    std::vector<RankedName> names = sorted_functions(ring);
    Declarations declarations = ring.declarations();
    std::vector<std::string>& derivations = declarations.derivations;
    std::ranges::sort(derivations);
    std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat
    for (std::size_t i = 0; i < other_rankings && !names.empty(); ++i) {
        for (RankedName& y : names) y.order = i % 2 == 0 || ring.is_ordinary() ? BlockOrder::grlex_a : BlockOrder::lex;
        declarations.ranking = {names};
        if (i % 4 >= 2) {
            declarations.ranking.clear();
            for (const RankedName& y : names) declarations.ranking.push_back({y});
        }
        if (const Ring other(declarations); other != ring && std::ranges::count(rings, other) == 0)
            rings.push_back(other);
        for (std::size_t k = 1; k < names.size(); ++k) std::swap(names[k], names[random() % (k + 1)]);
        if (i % 2 == 1) std::ranges::next_permutation(derivations);
    }
    return rings;
}

Fraction transfer_value(const Fraction& f, const Ring& from, const Ring& to) {
    return {transfer(f.numerator, from, to), transfer(f.denominator, from, to)};
}

SeriesSolution transfer_solution(const SeriesSolution& s, std::size_t order, const Ring& from, const Ring& to,
                                 Budget& budget) {
    std::map<Variable, Fraction> terms;
    const std::vector<Operator> exponents = series_exponents(order, from);
    for (Unknown y = 0; y < from.unknown_count(); ++y) {
        for (std::size_t i = 0; i < exponents.size(); ++i) {
            terms[transfer_variable(from.derived(from.derivative(y, 0), exponents[i]), from, to)] =
                lowest_terms(transfer_value(s.coefficients[y][i], from, to), budget);
        }
    }
    SeriesSolution moved{
        0, {}, {transfer(s.conditions.equations, from, to), transfer(s.conditions.inequations, from, to)}};
    for (Unknown y = 0; y < to.unknown_count(); ++y) {
        std::vector<Fraction>& row = moved.coefficients.emplace_back();
        for (const Operator& k : exponents) row.push_back(terms.at(to.derived(to.derivative(y, 0), k)));
    }
    return moved;
}

/// Keeps the best answer so far.
class SeriesWays {
public:
    SeriesWays(const System& system, std::size_t order, const InitialValues& at, Context& context)
        : system_(system),
          at_(at),
          context_(context),
          empty_(without_solutions({{without(system.equations, 0), system.inequations}}, system.ring, order, at,
                                   context)) {
        empty_.is_of_system = true;
    }

    PowerSeries run() {
        std::optional<Decomposition> own;
        within_steps(own_ranking_steps, context_, [&] { own = in_own_ranking(system_, context_); });
        if (!own || !is_quick_at_the_start(*own)) try_as_given();
        if (!is_complete()) {
            best_ = power_series(system_, own ? *own : in_own_ranking(system_, context_), empty_.order, at_, context_);
        }
        if (!is_settled_in_general(best())) try_as_given();
        if (best().solutions.empty() && !best().components.empty()) try_to_refute();
        if (!is_settled_in_general(best())) try_other_rankings();
        return best();
    }

private:
    PowerSeries& best() { return best_.value(); }
    [[nodiscard]] bool is_complete() const { return best_ && best_->singularities.empty(); }

    /// A conversion may soon find components whose cases at a singular start are out of reach.
    bool is_quick_at_the_start(const Decomposition& own) {
        const Override no_contracts(context_.level, ContractLevel::off);
        bool is_done = false;
        within_steps(other_way_steps, context_, [&] {
            power_series(system_, own, std::min<std::size_t>(empty_.order, 1), at_, context_);
            is_done = true;
        });
        return is_done;
    }

    /// A way is tried at a low order, and only one whose answer is taken gets the steps for all the terms.
    void try_way(std::uint64_t steps, const std::function<std::optional<PowerSeries>(std::size_t)>& way) {
        const Counters checks = context_.checks;
        const std::size_t low = std::min<std::size_t>(empty_.order, 1);
        std::optional<PowerSeries> found;
        within_steps(steps, context_, [&] { found = way(low); });
        if (!found ||
            !(found->singularities.empty() || (best_ && best_->solutions.empty() && !found->solutions.empty()))) {
            context_.checks = checks;
            return;
        }
        best_ = of_system(low == empty_.order ? *found : way(empty_.order).value());
    }

    void try_as_given() {
        const Override no_quotients(context_.witnesses, false);
        try_way(other_way_steps, [&](std::size_t order) { return series_as_given(system_, order, at_, context_); });
    }

    void try_to_refute() {
        const Override no_quotients(context_.witnesses, false);
        Polynomials broken;
        const Counters checks = context_.checks;
        within_steps(other_way_steps, context_, [&] { broken = broken_constraints(system_, at_, context_); });
        if (broken.empty()) {
            context_.checks = checks;
            return;
        }
        best().singularities.clear();
        best().broken = broken;
    }

    void try_other_rankings() {
        for (const Ring& ring : other_rings(system_.ring)) {
            if (is_complete()) return;
            const System other = transfer(system_, ring);
            const InitialValues at = transfer(at_, system_.ring, ring);
            try_way(other_ranking_steps, [&](std::size_t order) {
                return power_series(other, in_own_ranking(other, context_), order, at, context_);
            });
        }
    }

    PowerSeries of_system(const PowerSeries& found) {
        PowerSeries series = empty_;
        for (const SeriesSolution& s : found.solutions)
            series.solutions.push_back(transfer_solution(s, series.order, found.ring, series.ring, context_.budget));
        Polynomials vanishing;
        for (const Singularity& singularity : found.singularities)
            vanishing = set_union(vanishing, transfer(singularity.vanishing, found.ring, series.ring));
        if (!vanishing.empty()) series.singularities.push_back({0, vanishing});
        return series;
    }

    const System& system_;
    const InitialValues& at_;
    Context& context_;
    PowerSeries empty_;
    std::optional<PowerSeries> best_;
};

}  // namespace

std::vector<RankedName> sorted_functions(const Ring& ring) {
    std::vector<RankedName> names;
    for (Unknown y = 0; y < ring.unknown_count(); ++y) {
        if (!ring.is_parameter(y)) names.push_back({ring.name(y)});
    }
    std::ranges::sort(names, {}, &RankedName::name);
    return names;
}

System transfer(const System& system, const Ring& to) {
    return {to, transfer(system.equations, system.ring, to), transfer(system.inequations, system.ring, to)};
}

InitialValues transfer(const InitialValues& at, const Ring& from, const Ring& to) {
    std::vector<Fraction> point = coordinates(at.time, at.further, from);
    const std::vector<Fraction> before = point;
    for (Derivation j = 0; j < point.size(); ++j) {
        const Derivation k =
            from.is_ordinary() ? j : to.derivation_of(transfer_variable(from.independent(j), from, to)).value();
        point[k] = transfer_value(before[j], from, to);
    }
    InitialValues moved{point.front(), {}, {point.begin() + 1, point.end()}};
    for (const auto& [v, value] : at.values)
        moved.values[transfer_variable(v, from, to)] = transfer_value(value, from, to);
    return moved;
}

PowerSeries power_series(const System& system, std::size_t order, const InitialValues& at, Context& context) {
    const ArithmeticScope scope(context);
    return SeriesWays(system, order, at, context).run();
}

}  // namespace rgbound
