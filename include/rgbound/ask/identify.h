#pragma once

#include "rgbound/ask/questions.h"
#include "rgbound/write/identify.h"

namespace rgbound::questions {

struct IdentifyRequest {
    /// The outputs and inputs, if not those of the file.
    std::optional<std::vector<std::string>> keep{};
    /// Expressions to ask about, besides the constants and states.
    std::vector<std::string> functions{};
    bool local = false;
    bool explain = false;
    /// Is given the answer so far from time to time, for a caller that a limit may end without warning.
    std::function<void(const Answer<IdentifyReport>&)> partial{};
    /// For the proof of the verdicts. It needs `local`.
    std::optional<Destination> certificate{};
};
Answer<IdentifyReport> answer(const Problem& problem, const IdentifyRequest& request, Caller& caller);

}  // namespace rgbound::questions
