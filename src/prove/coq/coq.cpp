#include "rgbound/prove/coq.h"

#include "prove/coq/lemmas.h"
#include "prove/coq/preamble.h"
#include "prove/coq/relations.h"
#include "prove/coq/theorem.h"

namespace rgbound {
namespace {

void write_coq_file(const coq::Argument& argument, std::ostream& out) {
    const std::string lemmas = coq::lemmas_text(argument);
    const std::string theorem = coq::theorem_text(argument.statement);
    const bool several = !argument.statement.ring.is_ordinary();
    out << coq::definitions(several) << "\n(* Part 2. The proof, which only Coq need read. *)\n\nModule Certificate.\n"
        << coq::checker(several) << "\n"
        << lemmas << "End Certificate.\n\n"
        << theorem;
}

}  // namespace

void write_coq(std::istream& certificate, std::ostream& out, Workspace& workspace) {
    const ArithmeticScope scope(workspace);
    write_coq_file(coq::argument_of(coq::read_proof(certificate), workspace), out);
}

void write_coq(const System& system, const Decomposition& relations, std::ostream& out, Context& context) {
    const ArithmeticScope scope(context);
    write_coq_file(coq::argument_of(coq::proof_of_relations(system, relations, context), context), out);
}

}  // namespace rgbound
