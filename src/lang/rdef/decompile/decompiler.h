#pragma once

#include "lang/rdef/decompile/extractor.h"

namespace kiln::rdef {

/// Gathers the resources of several files into one script.
class Decompiler {
public:
    Decompiler(Session& session, std::string outputPath);

    /// `canonical` says that the file is byte for byte what a compiler writes. Then so is the script's result.
    void add(const std::vector<Resource>& resources, Span file, bool canonical);
    void finish();

private:
    /// `import` stands for the data, unless it is empty.
    bool printApplicationForm(const Resource& resource, Span file, bool canonical, const std::string& import);
    void printIdentity(const Resource& resource);

    Session& session_;
    std::string outputPath_;
    Extractor extractor_;
    std::string script_;
    std::string enumerators_;
    std::set<std::string> symbols_;
};

} // namespace kiln::rdef
