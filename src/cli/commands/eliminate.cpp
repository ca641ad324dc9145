#include "cli/command.h"
#include "cli/inputs.h"
#include "rgbound/ask/choices.h"

namespace rgbound::cli {
namespace {

class EliminateCommand final : public Command {
public:
    [[nodiscard]] Description describe() const override {
        return {"eliminate",
                "Find the relations among some of the unknowns, such as a model's input-output equation",
                {"rgbound eliminate examples/models/predator-prey.dsys --keep y",
                 "echo \"x' = u - x; y = x^2\" | rgbound eliminate - --keep y,u --format latex",
                 "echo \"y = a*t + a^2\" | rgbound eliminate - --forget a"}};
    }

    void declare(Options& options, Session& session) override {
        options.argument("FILE", path_, file_help);
        offer_names(options, "--keep", request_.keep,
                    "The unknowns to keep, with commas between (default: the file's outputs and inputs); parameters "
                    "are kept too");
        offer_names(
            options, "--forget", forget_,
            "Constants and parameters to eliminate too; --keep is then all unknowns, unless the file marks some");
        options.text(
            "--ranking", "RANKING", request_.ranking,
            "The ranking of the kept unknowns, or `any` to let rgbound choose an easy one (default: the file's)");
        options.choice("--way", request_.way, questions::ways(), "How to eliminate (default: whichever is done first)");
        options.flag("--collect", collects_, "Group each relation by its monomials in the kept unknowns");
        offer_certificate(options, request_.certificate, session);
        offer_coq(options, request_.coq, session, "that the relations hold");
        session.offer_strategy(options);
        session.offer_language(options);
        session.offer_formats(options);
        session.offer_contracts(options);
        session.offer_limits(options);
    }

    Exit run(Session& session) override {
        questions::Caller caller = session.caller();
        if (forget_) request_.forget = *forget_;
        WriteOptions how = session.write_options();
        how.collected = collects_;
        caller.refuse_if(collects_ && (how.format != Format::text || how.solved),
                         "--collect is for plain text, so it goes with none of --json, --format and --solved");
        session.out() << answer(read_problem(path_, session), request_, caller).text(how);
        return Exit::done;
    }

private:
    std::string path_;
    questions::EliminateRequest request_;
    std::optional<std::vector<std::string>> forget_;
    bool collects_ = false;
};

}  // namespace

std::unique_ptr<Command> eliminate_command() { return std::make_unique<EliminateCommand>(); }

}  // namespace rgbound::cli
