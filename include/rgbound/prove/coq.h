#pragma once

#include <istream>
#include <ostream>

#include "rgbound/algebra/workspace.h"

namespace rgbound {

/// Turns a certificate into a file for Coq 8.16 that ends in its statement as a theorem; docs/coq.md describes it.
///
/// The certificate is one that rgbound/prove/certificate.h wrote, of the regular form or of a membership that holds.
/// For any other, PreconditionError is thrown and nothing is written. Identities are left for Coq to check.
void write_coq(std::istream& certificate, std::ostream& out, Workspace& workspace);

}  // namespace rgbound
