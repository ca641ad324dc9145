#pragma once

#include <functional>
#include <vector>

#include "rgbound/contracts/context.h"

// Several ways to one answer, taken in turn under doubling budgets. docs/routes.md has the rule.
namespace rgbound {

struct Way {
    /// Stores an answer and returns true, or returns false if this way leads to none. It must use no context but the
    /// one it is given. It may be called more than once and on another thread, but no two ways store at one time.
    std::function<bool(Context&)> run;
    /// Its budget is that of the first way divided by this.
    std::uint64_t handicap = 1;
};

/// The steps that the first way has before any other is tried. Most systems are done within these few milliseconds.
inline constexpr std::uint64_t default_head_start = 200'000;

/// Returns the index of the way that is done first, which is also the last to have stored an answer.
///
/// The first way runs alone for `head_start` steps, and must lead to an answer. Then each other way has its share, and
/// the budgets double. A way goes on from where it stood. The winner depends neither on the clock, nor on the contract
/// level, nor on the threads that a way uses. Each way has the context's limits to itself, so a limit on steps or size
/// ends the race only when no way is left. The context is left with the counts of the winner alone.
std::size_t race(const std::vector<Way>& ways, Context& context, std::uint64_t head_start = default_head_start);

/// For a way that has only a poor answer: counts so many steps against it, so that others may yet find a better one.
void charge_penalty_steps(std::uint64_t steps, Context& context);
/// Its released name.
inline void give_way(std::uint64_t steps, Context& context) { charge_penalty_steps(steps, context); }

}  // namespace rgbound
