// Contracts spend steps, and must not change an answer. So the choice is the one that runs without contracts would
// make.
//
// The first way mostly is the choice, so it runs with contracts at once. They only add steps, so if it is done with
// them, it would be without. The other ways are tried without contracts.
#include "solve/attempts.h"

#include <tuple>

#include "rgbound/convert/detail/step_limit.h"

namespace rgbound {
namespace {

class Attempts {
public:
    Attempts(const std::vector<Way>& ways, Context& context)
        : ways_(ways), context_(context), counts_(context.budget.steps, context.checks, context.events) {}

    /// Returns whether some way was done within its share of the budget.
    bool try_each(std::uint64_t budget) {
        if (is_done(0, budget)) return true;
        const bool has_contracts = context_.checks_structure();
        for (std::size_t way = 1; way < ways_.size(); ++way) {
            if (!is_done_without_contracts(way, budget / ways_[way].handicap)) continue;
            // It may be that only its contracts kept the first way from being done.
            if (has_contracts) run(is_done_without_contracts(0, budget) ? 0 : way);
            return true;
        }
        return false;
    }

private:
    /// Forgets what earlier attempts have counted.
    bool run(std::size_t way) {
        std::tie(context_.budget.steps, context_.checks, context_.events) = counts_;
        return ways_[way].run(context_);
    }

    bool is_done(std::size_t way, std::uint64_t steps) {
        try {
            bool has_answer = false;
            return is_done_within(steps, context_.budget, [&] { has_answer = run(way); }) && has_answer;
        } catch (const LimitReached& reached) {
            if (way == 0 || reached.kind() == LimitReached::Kind::time) throw;
            return false;
        }
    }

    bool is_done_without_contracts(std::size_t way, std::uint64_t steps) {
        const Override no_contracts(context_.level, ContractLevel::off);
        return is_done(way, steps);
    }

    const std::vector<Way>& ways_;
    Context& context_;
    std::tuple<std::uint64_t, Counters, Counters> counts_;
};

}  // namespace

void run_first_that_fits(const std::vector<Way>& ways, std::uint64_t budget, Context& context) {
    constexpr std::uint64_t growth = 4;
    if (ways.size() == 1) budget = Budget::unlimited;
    Attempts attempts(ways, context);
    while (!attempts.try_each(budget)) budget = std::min(budget, Budget::unlimited / growth) * growth;
}

}  // namespace rgbound
