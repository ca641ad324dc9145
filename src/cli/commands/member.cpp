#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/proof_files.h"
#include "rgbound/oracle/check.h"
#include "rgbound/prove/certificate.h"
#include "rgbound/solve/routes.h"

namespace rgbound::cli {
namespace {

class MemberCommand final : public Command {
public:
    [[nodiscard]] Description describe() const override {
        return {"member",
                "Decide whether a polynomial vanishes on every solution (exit 0) or not (exit 1)",
                {"rgbound member examples/pendulum.dsys \"x*x' + y*y'\"",
                 "rgbound decompose examples/pendulum.dsys | rgbound member - \"l' = -3*g*y'\""}};
    }

    void declare(Options& options, Session& session) override {
        options.argument("FILE", path_, file_or_decomposition_help);
        options.argument("POLY", polynomial_, "A polynomial or an equation, in the file's names");
        proof_.offer(options);
        session.offer_strategy(options);
        session.offer_language(options);
        session.offer_json(options);
        session.offer_contracts(options);
        session.offer_limits(options);
    }

    Exit run(Session& session) override {
        const Document document = read_input(path_, session);
        const Quotient claim = read_quotient(with_defined_names(polynomial_, document), document.system.ring);
        Context context = session.context();
        if (const auto note = undefined_part(claim, document, context)) session.note(*note);
        const bool member = decide(claim.cleared, document, session);
        const bool carries_over = member || document.definitions.empty();
        if (!carries_over) {
            session.note(
                "this \"no\" is about the rewritten system, which has more solutions, and need not carry over to the "
                "system as written");
        }
        if (!member) proof_.leave_out_coq("only the answer yes is proved for Coq", session);
        if (proof_.is_wanted()) proof_.close(session);
        if (proof_.is_wanted() && !claim.denominators.empty()) {
            session.note(proof_.subject() + " is about the numerator times the denominators");
        }
        if (session.json()) {
            session.out() << "{\"member\": " << (member ? "true" : "false")
                          << (carries_over ? "" : ", \"carries_over\": false") << "}\n";
        } else {
            session.out() << (member ? "yes" : "no") << "\n";
        }
        return member ? Exit::done : Exit::no;
    }

private:
    [[nodiscard]] bool decide(const Polynomial& p, const Document& document, Session& session) {
        Context context = session.context();
        if (document.is_decomposition()) {
            if (proof_.is_wanted())
                throw UsageError(proof_.option() + " needs a system, and this file is a decomposition");
            return is_member(p, decomposition_of(document, context), context);
        }
        if (!proof_.is_wanted()) return implies(document.system, p, context);
        return is_member_with_certificate(p, document.system, {}, context, proof_.open(Form::regular, session));
    }

    std::string path_;
    std::string polynomial_;
    ProofFiles proof_;
};

}  // namespace

std::unique_ptr<Command> member_command() { return std::make_unique<MemberCommand>(); }

}  // namespace rgbound::cli
