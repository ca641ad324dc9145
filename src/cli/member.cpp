#include "cli/command.h"
#include "cli/inputs.h"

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
        options.argument("FILE", path_, "A system or a decomposition; - is standard input");
        options.argument("POLY", polynomial_, "A polynomial or an equation, in the file's names");
        session.offer_strategy(options);
        session.offer_json(options);
        session.offer_contracts(options);
        session.offer_limits(options);
    }

    Exit run(Session& session) override {
        const Document document = read_input(path_, session);
        const Ring& ring = document.system.ring;
        const Polynomial p = read_polynomial(polynomial_, ring);
        Context context = session.context();
        const bool member = document.components && !document.has_input
                                ? is_member(p, normalize(*document.components, ring, context), context)
                                : is_member(p, document.system, context);
        if (session.json()) {
            session.out() << "{\"member\": " << (member ? "true" : "false") << "}\n";
        } else {
            session.out() << (member ? "yes" : "no") << "\n";
        }
        return member ? Exit::done : Exit::no;
    }

private:
    std::string path_;
    std::string polynomial_;
};

}  // namespace

std::unique_ptr<Command> member_command() { return std::make_unique<MemberCommand>(); }

}  // namespace rgbound::cli
