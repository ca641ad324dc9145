// The winner is defined by runs without contracts, since contracts spend steps and must not change an answer.
//
// The first way mostly wins, so it runs with contracts at once. Whenever it has used up its budget, the others have a
// turn without contracts. Contracts only add steps, so if the first way ends first, it would also do so without them.
// If another ends first, the first way is run again without contracts, to see whether only they made it lose.
#include "rgbound/solve/race.h"

#include <algorithm>
#include <list>
#include <tuple>

#include "solve/pausable_run.h"

namespace rgbound {
namespace {

constexpr Contract race_answer{"race.answer", "the way that wins has an answer, with contracts as without"};

/// Counts the steps of the first way, and gives the others their turns.
class Scheduler final : public StepListener {
public:
    Scheduler(const std::vector<Way>& ways, const Context& context, std::uint64_t head_start)
        : ways_(ways),
          unchecked_(context.strategy, ContractLevel::off, context.budget),
          has_contracts_(context.checks_structure()),
          allowance_(head_start) {
        unchecked_.arithmetic = context.arithmetic;
    }

    [[nodiscard]] std::size_t winner() const { return winner_; }

    void pay(std::uint64_t steps) override {
        const std::lock_guard lock(mutex_);
        pay_outer_race(steps);
        spent_ = saturated_sum(spent_, steps);
        for (; !is_decided_ && spent_ > allowance_; allowance_ = saturated_sum(allowance_, allowance_)) give_turns();
        if (winner_ > 0) throw Cancelled();
    }

    /// For when the first way has passed a limit: the others go on until one is done, or all have ended.
    void go_on_without_first() {
        for (; !is_decided_ && allowance_ != Budget::unlimited; allowance_ = saturated_sum(allowance_, allowance_)) {
            give_turns();
            if (std::ranges::all_of(others_, &PausableRun::has_ended)) return;
        }
    }

private:
    void give_turns() {
        while (others_.size() + 1 < ways_.size()) others_.emplace_back(ways_[others_.size() + 1], unchecked_);
        std::size_t index = 1;
        for (PausableRun& other : others_) {
            if (take_turn(other, allowance_ / ways_[index].handicap)) return decide(index);
            ++index;
        }
    }

    bool take_turn(PausableRun& run, std::uint64_t allowance) const {
        const std::uint64_t before = run.spent();
        const bool is_done = run.is_done_within(allowance);
        pay_outer_race(run.spent() - before);
        return is_done;
    }

    void decide(std::size_t done_first) {
        others_.clear();
        is_decided_ = true;
        PausableRun first(ways_.front(), unchecked_);
        if (!has_contracts_ || !take_turn(first, allowance_)) winner_ = done_first;
    }

    void pay_outer_race(std::uint64_t steps) const {
        if (unchecked_.budget.pacer != nullptr) unchecked_.budget.pacer->pay(steps);
    }

    const std::vector<Way>& ways_;
    Context unchecked_;
    bool has_contracts_;
    std::mutex mutex_;
    std::uint64_t allowance_;
    std::uint64_t spent_ = 0;
    std::list<PausableRun> others_;
    bool is_decided_ = false;
    std::size_t winner_ = 0;
};

void run_with_contracts(const Way& way, Context& context) {
    if (!way.run(context)) throw ContractViolation(race_answer, "the way returned without one\n");
}

}  // namespace

std::size_t race(const std::vector<Way>& ways, Context& context, std::uint64_t head_start) {
    expect(!ways.empty() && head_start > 0, "a race needs a way, and a head start");
    for (const Way& way : ways) expect(way.handicap > 0, "a handicap must be positive");
    if (ways.size() == 1) {
        run_with_contracts(ways.front(), context);
        return 0;
    }
    const auto counts = std::tuple(context.budget.steps, context.checks, context.events);
    Scheduler scheduler(ways, context, head_start);
    try {
        const Override<StepListener*> listening(context.budget.pacer, &scheduler);
        run_with_contracts(ways.front(), context);
        return 0;
    } catch (const Cancelled&) {
        if (scheduler.winner() == 0) throw;  // by a way of an outer race
    } catch (const LimitReached& limit) {
        if (limit.kind() != LimitReached::Kind::time) scheduler.go_on_without_first();
        if (scheduler.winner() == 0) throw;
    }
    std::tie(context.budget.steps, context.checks, context.events) = counts;
    if (context.checks_structure()) run_with_contracts(ways[scheduler.winner()], context);
    return scheduler.winner();
}

void charge_penalty_steps(std::uint64_t steps, Context& context) {
    if (context.budget.pacer != nullptr) context.budget.pacer->pay(steps);
}

}  // namespace rgbound
