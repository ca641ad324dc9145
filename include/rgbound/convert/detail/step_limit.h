#pragma once

#include <functional>

#include "rgbound/algebra/budget.h"

namespace rgbound {

/// Runs the job, but ends it when it has had so many weighted steps. Returns whether it was done.
bool is_done_within(std::uint64_t steps, Budget& budget, const std::function<void()>& job);
/// The same, but a job whose polynomials outgrow the budget is only not done, since another way may stay smaller.
bool fits(std::uint64_t steps, Budget& budget, const std::function<void()>& job);

}  // namespace rgbound
