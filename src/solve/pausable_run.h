#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "rgbound/solve/race.h"

namespace rgbound {

/// Unwinds a way that has lost. It is no Error, so that nothing on the way takes it for a limit.
struct Cancelled {};

/// Runs a way without contracts, and pauses it when its steps are used up. It has a thread only so that it can go on
/// later from where it stood. The caller waits while it runs.
class PausableRun final : private StepListener {
public:
    PausableRun(const Way& way, Context unchecked);
    ~PausableRun() override;

    /// Lets it go on until it has spent `allowance` in all. Returns whether it has stored an answer.
    /// A way that passes a limit on steps or size has none; any other exception is thrown again here.
    bool is_done_within(std::uint64_t allowance);
    [[nodiscard]] bool has_ended() const { return has_ended_; }
    /// What it has spent of its allowance.
    [[nodiscard]] std::uint64_t spent() const { return spent_; }

private:
    void pay(std::uint64_t steps) override;
    void run();

    const Way& way_;
    Context context_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::uint64_t allowance_ = 0;
    std::uint64_t wanted_ = 0;
    std::uint64_t spent_ = 0;
    bool is_cancelled_ = false;
    bool has_ended_ = false;
    bool has_answer_ = false;
    std::exception_ptr failure_;
    std::thread thread_;
};

}  // namespace rgbound
