#include "rgbound/ask/identify.h"

#include "cli/command.h"
#include "cli/frame/process.h"
#include "cli/inputs.h"

namespace rgbound::cli {
namespace {

class IdentifyCommand final : public Command {
public:
    [[nodiscard]] Description describe() const override {
        return {"identify",
                "Tell which constants and states of a model its outputs determine",
                {"rgbound identify examples/identify/sir.dsys --local --explain",
                 "rgbound identify examples/identify/scaling.dsys --local --function b/c"}};
    }

    void declare(Options& options, Session& session) override {
        options.argument("FILE", path_, file_help);
        offer_names(options, "--keep", request_.keep,
                    "The outputs and inputs, with commas between (default: the file's)");
        options.flag("--local", request_.local, "Only tell `none` from `at least local`, which is much faster");
        options
            .add({"--function", "EXPR", "Ask about this expression too; may be repeated",
                  [this](const std::string& text) { request_.functions.push_back(text); }})
            .repeats = true;
        options.flag("--explain", request_.explain, "Print the evidence for each verdict");
        offer_certificate(options, request_.certificate, session, "With --local, write a proof of the verdicts");
        session.offer_language(options);
        session.offer_json(options);
        session.offer_contracts(options);
        session.offer_limits(options);
    }

    Exit run(Session& session) override {
        questions::Caller caller = session.caller();
        request_.partial = [&](const auto& so_far) { keep_partial_result(so_far.text(session.write_options())); };
        const auto found = answer(read_problem(path_, session), request_, caller);
        session.out() << found.text(session.write_options());
        return found.value.is_complete() ? Exit::done : Exit::undecided;
    }

private:
    std::string path_;
    questions::IdentifyRequest request_;
};

}  // namespace

std::unique_ptr<Command> identify_command() { return std::make_unique<IdentifyCommand>(); }

}  // namespace rgbound::cli
