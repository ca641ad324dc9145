// Reads a file in the language that it shows.
#include "rgbound/translate/read.h"

#include "rgbound/text/detail/join.h"
#include "translate/languages.h"

namespace rgbound {
namespace {

Document read_as(Language language, std::string_view bytes, io::Source source, const ReadOptions& options) {
    return io::document_of(bytes, std::move(source), io::reader_of(language).read, language,
                           options.defaults ? &*options.defaults : nullptr);
}

/// For a text with signs of a language that then refused it.
Document read_as_own_format(std::string_view bytes, std::string_view file_name, const ReadOptions& options,
                            Language first, const InputError& refusal) {
    const std::string name(language_name(first));
    try {
        Document document = read_as(Language::dsys, bytes, {bytes, file_name}, options);
        document.remarks.push_back("this looks like " + name +
                                   " but is not, and is read in rgbound's own format; `--from " + name + "` says why");
        return document;
    } catch (const InputError& error) {
        if (error.cause() == refusal.cause()) throw;
        throw InputError(error.file(), error.line(), error.column(),
                         error.cause() + ". Read as " + name + ", it fails on line " + std::to_string(refusal.line()) +
                             ": " + refusal.cause());
    }
}

}  // namespace

Document read_document(std::string_view bytes, std::string_view file_name, const ReadOptions& options) {
    io::Source source(bytes, file_name);
    const io::Choice choice = options.language ? io::Choice{*options.language} : io::choose_language(source);
    if (!choice.tentative) return read_as(choice.language, bytes, std::move(source), options);
    try {
        Document document = read_as(choice.language, bytes, std::move(source), options);
        // Our own format has the same notation, and would take these names for unknowns.
        const std::vector<std::string>& constants = document.system.ring.declarations().constants;
        if (!constants.empty() && !options.defaults) {
            document.remarks.push_back(
                "in this notation a name without its argument is a constant, as with the line `constants: " +
                io::join(constants, ", ") + "`");
        }
        return document;
    } catch (const io::ForeignNotation& refusal) {
        return read_as_own_format(bytes, file_name, options, choice.language, refusal);
    }
}

Document read_document(std::string_view bytes, std::string_view file_name) {
    return read_document(bytes, file_name, ReadOptions{});
}

Document read_document(std::string_view bytes, std::string_view file_name, const Ring& defaults) {
    return read_document(bytes, file_name, ReadOptions{.defaults = defaults});
}

Document read_file(const std::string& path, const ReadOptions& options) {
    return read_document(file_contents(path), source_name(path), options);
}

Document read_file(const std::string& path) { return read_file(path, ReadOptions{}); }

Document read_file(const std::string& path, const Ring& defaults) {
    return read_file(path, ReadOptions{.defaults = defaults});
}

System read_system(std::string_view text) {
    Document document = read_document(text, "<text>");
    if (document.is_decomposition()) throw InputError("<text>", 0, 0, "this is a decomposition, not a system");
    return std::move(document.system);
}

}  // namespace rgbound
