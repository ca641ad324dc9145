// Each function of the package as a request to the layer of questions.
#include "python/tasks.h"

#include <sstream>

#include "rgbound/ask/choices.h"
#include "rgbound/ask/identify.h"
#include "rgbound/ask/questions.h"
#include "rgbound/ask/structure.h"
#include "rgbound/judge/detail/evidence.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/write/detail/json_text.h"
#include "verify/checker.h"

namespace rgbound::python {
namespace {

using namespace questions;

class Call {
public:
    Call(const Fields& arguments, const std::atomic<bool>& stop) : arguments_(arguments) {
        caller_.context.budget.stop = &stop;
        if (has("steps")) caller_.context.budget.max_steps = std::stoull(text("steps"));
        caller_.note = [this](const std::string& note) { notes_.push_back(note); };
        caller_.option = [](const std::string& name) { return "`" + (name == "certificate" ? "certify" : name) + "`"; };
    }

    Fields run() {
        using Task = std::string (Call::*)();
        const std::map<std::string, Task> tasks{
            {"decompose", &Call::decompose}, {"member", &Call::member},           {"eliminate", &Call::eliminate},
            {"convert", &Call::convert},     {"normal-form", &Call::normal_form}, {"series", &Call::series},
            {"check", &Call::check},         {"verify", &Call::verify},           {"show", &Call::show},
            {"structure", &Call::structure}, {"identify", &Call::identify}};
        Fields fields{{"json", (this->*tasks.at(text("task")))()}, {"notes", io::json_strings(notes_)}};
        if (ring_) fields["names"] = to_json(System{*ring_});
        if (has("collect")) fields["collected"] = io::json_string(collected_);
        if (has("certify")) fields["certificate"] = certificate_.str();
        return fields;
    }

private:
    std::string decompose() {
        const auto algorithm = has("algorithm") ? std::optional(choice("algorithm", algorithms())) : std::nullopt;
        return json_answer(problem(), DecomposeRequest{.algorithm = algorithm,
                                                       .form = choice("form", forms()),
                                                       .route = choice("route", routes()),
                                                       .essential = has("essential"),
                                                       .proof = {certificate()}});
    }

    std::string member() { return json_answer(problem(), MemberRequest{text("expression"), {certificate()}}); }

    std::string eliminate() {
        const Problem given = problem();
        EliminateRequest request{names("keep"), names("forget").value(), optional_text("to"), certificate()};
        // Where the command insists on --keep "", the package was released to keep the parameters alone by default.
        const bool names_nothing = !request.keep && given.keep.empty() && request.forget.empty();
        if (names_nothing && !given.system.ring.declarations().parameters.empty()) request.keep.emplace();
        return json_answer(given, request);
    }

    std::string convert() { return json_answer(problem(), ConvertRequest{text("to"), has("prime"), certificate()}); }

    std::string normal_form() { return json_answer(problem(), NormalFormRequest{text("expression")}); }

    std::string series() { return json_answer(problem(), SeriesRequest{std::stoull(text("order")), text("at")}); }

    std::string structure() { return json_answer(problem(), StructureRequest{has("index"), names("inputs").value()}); }

    std::string identify() {
        IdentifyRequest request{.keep = names("keep"), .local = has("local"), .explain = true};
        request.certificate = certificate();
        for (std::size_t i = 0; has("function " + std::to_string(i)); ++i)
            request.functions.push_back(text("function " + std::to_string(i)));
        return json_answer(problem(), request);
    }

    std::string check() {
        Document input = document(!has("claim"));
        if (has("to")) input.task = TaskLines{.task = Task::convert, .to = read_ranking(text("to"))};
        CheckRequest request{.options = {names("keep")}, .strict = true, .needs_components = has("components")};
        request.options.exact = has("exact");
        request.certificate = certificate();
        request.options.incomplete = has("incomplete");
        if (has("claim")) request.claim = {bytes("claim"), name_of("claim")};
        const Judgement judgement = answer(input, request, caller_);
        constexpr std::array verdicts{"correct", "wrong", "undecided"};
        return io::json_object(
            {{"verdict", io::json_string(verdicts.at(static_cast<std::size_t>(judgement.verdict)))},
             {"kind", io::json_string(judgement.kind)},
             {"reason", io::json_string(judgement.reason)},
             {"witness", judgement.witness ? io::json_string(*judgement.witness) : "null"},
             {"shows", io::json_string(witness_meaning(judgement.kind, judgement.witness.value_or("")))},
             {"right_answer", io::json_string(judgement.right_answer)}});
    }

    std::string verify() {
        std::istringstream certificate(bytes("certificate"));
        const std::optional<Document> input = has("system") ? std::optional(document(false)) : std::nullopt;
        std::istringstream expected(input ? json_for_checker(*input) : "");
        const auto [status, said, line] = rgbound_verify::check_certificate(certificate, input ? &expected : nullptr);
        if (status == rgbound_verify::Status::malformed) throw InputError(name_of("certificate"), line, 0, said);
        const bool valid = status == rgbound_verify::Status::proved;
        if (valid && input) note_verified_system(*input, said, caller_);
        return io::json_object(
            {{"valid", valid ? "true" : "false"}, {"text", io::json_string(said)}, {"line", std::to_string(line)}});
    }

    std::string show() {
        const Document shown = document(true);
        note_language(problem_of(shown), caller_);
        return io::json_string(write(shown, {.format = choice("format", formats())}));
    }

    template <class Request>
    std::string json_answer(const Problem& problem, const Request& request) {
        const auto found = answer(problem, request, caller_);
        ring_ = found.commentary.problem.system.ring;
        if (has("collect")) collected_ = found.text({.collected = true});
        return found.text({.format = Format::json});
    }

    /// The argument `system`, under the argument `ranking` if there is one.
    Document document(bool needs_claims) {
        const auto reader = text("task") == "series" ? read_with_start : read;
        Document whole = reader(bytes("system"), name_of("system"), {}, caller_);
        ring_ = whole.system.ring;
        if (!has("ranking")) return whole;
        const Problem problem = reranked(problem_of(whole), text("ranking"));
        expect(!needs_claims || !has_claims(whole),
               "the claims in this text are under its own ranking, which cannot be replaced");
        return document_of(problem);
    }
    Problem problem() { return problem_of(document(false)); }

    std::optional<Destination> certificate() {
        if (!has("certify")) return std::nullopt;
        return Destination{[this]() -> std::ostream& { return certificate_; }};
    }

    [[nodiscard]] bool has(const std::string& key) const { return arguments_.contains(key); }
    [[nodiscard]] const std::string& text(const std::string& key) const { return arguments_.at(key); }
    [[nodiscard]] std::optional<std::string> optional_text(const std::string& key) const {
        return has(key) ? std::optional(text(key)) : std::nullopt;
    }

    /// Of what is given as a text, or as the path of a file.
    [[nodiscard]] std::string bytes(const std::string& key) const {
        return has(key + " is a file") ? file_contents(text(key)) : text(key);
    }
    [[nodiscard]] std::string name_of(const std::string& key) const {
        return has(key + " is a file") ? text(key) : "<" + key + ">";
    }

    [[nodiscard]] std::optional<std::vector<std::string>> names(const std::string& key) const {
        if (!has(key)) return std::nullopt;
        std::vector<std::string> found;
        std::istringstream list(text(key));
        for (std::string name; list >> name;) found.push_back(name);
        return found;
    }

    template <class Value>
    [[nodiscard]] Value choice(const std::string& key, const Choices<Value>& choices) const {
        for (const auto& [word, value] : choices) {
            if (word == text(key)) return value;
        }
        throw Refusal(key + " must be one of " + io::join(choices, ", ", [](const auto& c) { return c.first; }));
    }

    const Fields& arguments_;
    Caller caller_;
    /// It gives Python the role of each name.
    std::optional<Ring> ring_;
    std::vector<std::string> notes_;
    std::ostringstream certificate_;
    std::string collected_;
};

Fields failure(const std::string& error, const std::string& message) {
    return {{"error", error}, {"message", io::json_string(message)}};
}

}  // namespace

Fields perform(const Fields& arguments, const std::atomic<bool>& stop) {
    try {
        return Call(arguments, stop).run();
    } catch (const NeedsOwnProcess&) {
        return {};
    } catch (const ContractViolation& violation) {
        return failure("ContractViolation", violation.what());
    } catch (const LimitReached& limit) {
        return failure("LimitReached", limit.what());
    } catch (const Error& error) {
        return failure("InputError", error.what());
    } catch (const std::bad_alloc&) {
        return failure("LimitReached", "the memory ran out");
    } catch (const std::length_error&) {
        return failure("LimitReached", "a result is too large to hold");
    } catch (const std::exception& error) {
        return failure("Error", error.what());
    }
}

}  // namespace rgbound::python
