#include "cli/command.h"
#include "cli/inputs.h"
#include "rgbound/ask/choices.h"

namespace rgbound::cli {
namespace {

class ConvertCommand final : public Command {
public:
    [[nodiscard]] Description describe() const override {
        return {"convert",
                "Change the ranking of a characteristic set or a decomposition, algebraically",
                {"echo \"x' = y; y' = -x\" | rgbound convert - --to \"x >> y\"",
                 "rgbound decompose examples/pendulum.dsys | rgbound convert - --to \"x >> y >> l\""}};
    }

    void declare(Options& options, Session& session) override {
        options.argument("FILE", path_,
                         "A decomposition, or equations that are one characteristic set; - is standard input");
        options.text("--to", "RANKING", to_, "The new ranking, such as \"x >> y >> l\" (default: the file's `to:`)");
        options.flag("--prime", request_.prime, "Assert that each component is prime, which allows a faster algorithm");
        using enum ConversionMethod;
        options.choice("--method", request_.method,
                       questions::Choices<ConversionMethod>{
                           {"auto", automatic}, {"prolongation", prolongation}, {"images", images}},
                       "The paper's algorithms alone, or images modulo primes (default: whichever is quicker)");
        offer_certificate(options, request_.certificate, session);
        session.offer_strategy(options);
        session.offer_language(options);
        session.offer_formats(options);
        session.offer_contracts(options);
        session.offer_limits(options);
    }

    Exit run(Session& session) override {
        questions::Caller caller = session.caller();
        const Document input = read_input(path_, session);
        const std::optional<Ranking> own = input.task.value_or(TaskLines()).to;
        if (!to_ && !own) throw UsageError("--to is missing, and the file has no line `to:`");
        request_.to = to_ ? *to_ : to_text(own.value());
        try {
            session.out() << answer(problem_in(input, path_), request_, caller).text(session.write_options());
        } catch (const questions::Refusal& refusal) {
            throw UsageError(refusal.what() +
                             std::string(":\n  rgbound decompose FILE | rgbound convert - --to RANKING"));
        }
        return Exit::done;
    }

private:
    std::string path_;
    std::optional<std::string> to_;
    questions::ConvertRequest request_;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace rgbound::cli
