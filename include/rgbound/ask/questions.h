#pragma once

#include <ostream>

#include "rgbound/ask/answer.h"
#include "rgbound/convert/convert.h"
#include "rgbound/judge/check.h"
#include "rgbound/solve/eliminate.h"
#include "rgbound/solve/routes.h"

// Each kind of question has a request here, and one file in src/ask that answers it. The fields of a request are the
// options of its command, with their defaults; polynomials, rankings and values are the texts that the user wrote.
// Where there is a `validate`, `answer` calls it too. It lets a front end refuse before it reads any input.
namespace rgbound::questions {

/// Where a proof is to be written.
struct Destination {
    /// Called at most once, and only if there is something to write.
    std::function<std::ostream&()> open;
    /// Throws if `open` would, and leaves nothing behind.
    std::function<void()> expect_writable = [] {};
    std::string name{};
};

struct ProofRequest {
    std::optional<Destination> certificate{};
    std::optional<Destination> coq{};
};

/// Which derivative a reduction removes first.
struct ReductionRequest {
    enum class Kind { unset, highest, lowest, random };
    Kind kind = Kind::unset;
    std::optional<std::uint64_t> seed{};

    [[nodiscard]] ReductionOrder order(const Caller& caller) const;
};

struct DecomposeRequest {
    /// By default RGBound, and for several derivations the classic one.
    std::optional<Algorithm> algorithm{};
    Form form = Form::characteristic;
    Route route = Route::automatic;
    bool essential = false;
    ProofRequest proof{};
    ReductionRequest reduction{};
    std::size_t jobs = 1;
    /// Whether the caller's context has an observer that prints a trace, and one that draws the splitting tree.
    bool trace = false;
    bool tree = false;
};
void validate(const DecomposeRequest& request, const Caller& caller);
Answer<Decomposition> answer(const Problem& problem, const DecomposeRequest& request, Caller& caller);

struct ConvertRequest {
    std::string to{};
    bool prime = false;
    std::optional<Destination> certificate{};
    ConversionMethod method = ConversionMethod::automatic;
};
/// Throws Refusal just if the input is not what the conversion needs.
Answer<Decomposition> answer(const Problem& problem, const ConvertRequest& request, Caller& caller);

struct EliminateRequest {
    /// By default those that the problem marks; or else, if something is forgotten, all unknowns.
    std::optional<std::vector<std::string>> keep{};
    std::vector<std::string> forget{};
    /// Of the kept unknowns, or "any".
    std::optional<std::string> ranking{};
    std::optional<Destination> certificate{};
    EliminationWay way = EliminationWay::automatic;
    std::optional<Destination> coq{};
};
Answer<Decomposition> answer(Problem problem, const EliminateRequest& request, Caller& caller);

struct MemberRequest {
    std::string polynomial{};
    ProofRequest proof{};
};
struct Membership {
    bool holds;
    /// Whether the answer is also true of the system as written, if functions were rewritten.
    bool carries_over;
};
std::string write(const Membership& membership, const WriteOptions& options);
Answer<Membership> answer(const Problem& given, const MemberRequest& request, Caller& caller);

struct NormalFormRequest {
    std::string expression{};
    /// Whether the equations are a characteristic set, which is not to be decomposed, as in the task normal-form.
    bool one_set = false;
};
struct NormalForms {
    std::vector<NormalForm> forms;
    Ring ring;
};
std::string write(const NormalForms& value, const WriteOptions& options);
Answer<NormalForms> answer(const Problem& given, const NormalFormRequest& request, Caller& caller);

struct SeriesRequest {
    std::size_t order = 0;
    /// As in "t=1, y=2".
    std::string at{};
};
void validate(const SeriesRequest& request, const Caller& caller);
Answer<PowerSeries> answer(const Problem& problem, const SeriesRequest& request, Caller& caller);

struct CheckRequest {
    struct File {
        std::string bytes;
        std::string name;
    };
    /// Its claims are judged instead of the input's own.
    std::optional<File> claim{};
    CheckOptions options{};
    /// The budget, if the claim is an elimination or about identifiability.
    std::optional<std::uint64_t> elimination_steps{};
    /// For a test that passes on `correct`. It refuses an input that claims nothing, and components that lack an
    /// unknown which nobody asked to eliminate.
    bool strict = false;
    bool needs_components = false;
    /// For the proof that a claimed decomposition is wrong, or else that each `solution:` block is a solution.
    std::optional<Destination> certificate{};
};
/// The input is a whole file, since it may hold the claims and the task.
Judgement answer(const Document& input, const CheckRequest& request, Caller& caller);

}  // namespace rgbound::questions
