#pragma once

#include "cli/session.h"
#include "rgbound/differential/rank.h"
#include "rgbound/read/arguments.h"

// What several commands take from the command line, and say about their work.
namespace rgbound::cli {

inline constexpr const char* file_help = "A system or a script; - is standard input";
inline constexpr const char* file_or_decomposition_help = "A system or a decomposition; - is standard input";

/// Adds those of a list, with commas or spaces between, that are not there yet.
void add_names(const std::string& list, std::vector<std::string>& known);

/// Reads the file in the session's language, tells the reader's remarks on it, and gives the session its definitions.
Document read_input(const std::string& path, Session& session);
Document read_input(std::string_view bytes, const std::string& path, Session& session);
/// The same, for a command that cannot use a file that is only a decomposition.
Document read_input_model(const std::string& path, Session& session);
System read_input_system(const std::string& path, Session& session);
/// If functions of the input were rewritten, says what a certificate leaves open.
void note_certified_system(Session& session);

/// The equations without zeros, and with p' for each parameter that leads none of them. Throws PreconditionError if
/// they are not weak d-triangular.
WeakDTriangularSet triangular_set(Polynomials equations, const Ring& ring);

/// The pairs in "x=1,y=2".
using NamedOrders = std::vector<std::pair<std::string, std::size_t>>;
Option& offer_orders(Options& options, NamedOrders& target, std::string help);
/// `orders`, with those that are named replaced.
Orders with_named_orders(Orders orders, const NamedOrders& named, const Ring& ring);

/// --reduction and --seed
class ReductionChoice {
public:
    void offer(Options& options, const std::string& help);
    [[nodiscard]] bool is_given() const { return kind_ != Kind::unset || seed_; }
    [[nodiscard]] ReductionOrder order() const;

private:
    enum class Kind { unset, highest, lowest, random };
    Kind kind_ = Kind::unset;
    std::optional<std::uint64_t> seed_;
};

/// "123 contract checks held"
std::string contracts_note(const Context& context);
/// The options for printing what was found on so many components, with the notes that all such answers end in.
WriteOptions with_closing_notes(WriteOptions options, std::size_t components, const Context& context);
/// Prints the result with its notes, and after them the number of components and of contract checks.
void print_decomposition(const Decomposition& decomposition, WriteOptions options, const Context& context,
                         Session& session);

}  // namespace rgbound::cli
