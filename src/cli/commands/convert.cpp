#include "rgbound/convert/convert.h"

#include "cli/command.h"
#include "cli/inputs.h"
#include "rgbound/prove/certificate.h"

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
        options.text("--to", "RANKING", ranking_, "The new ranking, such as \"x >> y >> l\"").required = true;
        options.flag("--prime", prime_, "Assert that each component is prime, which allows a faster algorithm");
        options.text("--certificate", "OUT", certificate_path_, "Write a proof of the answer, for rgbound verify");
        session.offer_strategy(options);
        session.offer_language(options);
        session.offer_formats(options);
        session.offer_contracts(options);
        session.offer_limits(options);
    }

    Exit run(Session& session) override {
        const Document document = read_input(path_, session);
        const System& system = document.system;
        const Ring target = with_ranking(system.ring, read_ranking(ranking_));
        const std::vector<Component> components = document.components && !document.has_input
                                                      ? *document.components
                                                      : std::vector<Component>{{system.equations, system.inequations}};
        Context context = session.context();
        try {
            const Decomposition result =
                certificate_path_ ? convert_with_certificate(components, system.ring, target, prime_, context,
                                                             session.output_file(*certificate_path_))
                                  : convert(components, system.ring, target, prime_, context);
            if (certificate_path_) note_certified_system(session);
            print_decomposition(result, session.write_options(), context, session);
        } catch (const PreconditionError& error) {
            throw UsageError(std::string(error.what()) + "\n" +
                             (prime_ ? "Leave out --prime if the ideal is not prime. " : "") +
                             "If the input is no characteristic set, decompose it first:\n"
                             "  rgbound decompose FILE | rgbound convert - --to RANKING");
        }
        return Exit::done;
    }

private:
    std::string path_;
    std::string ranking_;
    std::optional<std::string> certificate_path_;
    bool prime_ = false;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace rgbound::cli
