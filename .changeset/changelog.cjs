// A changelog has one line for each changeset, with no commit's hash before it.
module.exports = {
  getReleaseLine: ({ summary }) => `- ${summary}`,
  getDependencyReleaseLine(_, updated) {
    const versions = updated.map(({ name, newVersion }) => `\`${name}\` ${newVersion}`);
    return versions.length > 0 ? `- Uses ${versions.join(", ")}.` : "";
  },
};
