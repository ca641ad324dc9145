#include "rgbound/convert/detail/step_limit.h"

#include <mutex>

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/workspace.h"

namespace rgbound {
namespace {

/// Ends an attempt whose steps are used up. An enclosing race or attempt is told the steps too.
class StepLimit final : public StepListener {
public:
    /// It is no Error, so that no handler inside the attempt takes it for a limit of the user's.
    struct Passed {
        const StepLimit* limit;
    };

    StepLimit(std::uint64_t steps, StepListener* race) : left_(steps), race_(race) {}

    void pay(std::uint64_t steps) override {
        const std::lock_guard lock(mutex_);
        const std::uint64_t granted = std::min(steps, left_);
        left_ -= granted;
        if (race_ != nullptr) race_->pay(granted);
        if (granted < steps) throw Passed{this};
    }

private:
    std::mutex mutex_;
    std::uint64_t left_;
    StepListener* race_;
};

}  // namespace

bool is_done_within(std::uint64_t steps, Budget& budget, const std::function<void()>& job) {
    StepLimit limit(steps, budget.pacer);
    const Override<StepListener*> limited(budget.pacer, &limit);
    try {
        job();
        return true;
    } catch (const StepLimit::Passed& passed) {
        if (passed.limit != &limit) throw;
        return false;
    }
}

bool fits(std::uint64_t steps, Budget& budget, const std::function<void()>& job) {
    try {
        return is_done_within(steps, budget, job);
    } catch (const LimitReached& reached) {
        if (reached.kind() != LimitReached::Kind::size) throw;
        return false;
    }
}

}  // namespace rgbound
