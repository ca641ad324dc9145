#include "cli/proof_files.h"

#include "cli/inputs.h"

namespace rgbound::cli {

void ProofFiles::offer(Options& options) {
    options.text("--certificate", "OUT", certificate_path_, "Write a proof of the answer, for rgbound verify");
}

std::ostream& ProofFiles::open(Form /*form*/, Session& session) {
    return session.output_file(certificate_path_.value());
}

void ProofFiles::close(Session& session) { note_certified_system(session); }

}  // namespace rgbound::cli
