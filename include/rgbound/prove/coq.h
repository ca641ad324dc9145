#pragma once

#include <istream>
#include <ostream>

#include "rgbound/decompose/decompose.h"

namespace rgbound {

/// Turns a certificate into a file for Coq 8.16 that ends in its statement as a theorem; docs/coq.md describes it.
///
/// The certificate is one that rgbound/prove/certificate.h wrote, of the regular form or of a membership that holds.
/// For any other, PreconditionError is thrown and nothing is written. Identities are left for Coq to check.
void write_coq(std::istream& certificate, std::ostream& out, Workspace& workspace);

/// Writes the theorem that each solution of the system satisfies the equations of one component of the relations, as
/// an elimination returns them. Throws PreconditionError if that is false.
void write_coq(const System& system, const Decomposition& relations, std::ostream& out, Context& context);

}  // namespace rgbound
