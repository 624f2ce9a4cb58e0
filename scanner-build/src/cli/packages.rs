//! The specs that a command acts on when it names no file.

use std::path::{Path, PathBuf};

use scanner_core::diagnostic::suggest;
use scanner_core::limits::Limits;

use super::Stop;
use super::terminal::Terminal;
use crate::analysis::workspace::Workspace;
use crate::cargo::find::{Package, resolved};
use crate::cargo::include;
use crate::error::Problem;

#[derive(clap::Args)]
pub(super) struct Packages {
    /// With no file named, this member of the workspace [default: all at its root, or else the current one]
    #[arg(short, long, value_name = "NAME")]
    package: Vec<String>,
}

struct Listed {
    /// From the current folder.
    path: PathBuf,
    /// Whether it is in the package of that folder.
    is_near: bool,
}

impl Packages {
    pub fn specs(&self, named: &[PathBuf], terminal: &mut Terminal) -> Result<Vec<PathBuf>, Stop> {
        if named.is_empty() {
            return Ok(self
                .list(terminal)?
                .into_iter()
                .map(|spec| spec.path)
                .collect());
        }
        match self.package.is_empty() {
            true => Ok(named.to_vec()),
            false => Err(Stop::Usage("name a file or a package, but not both".into())),
        }
    }

    pub fn one_spec(&self, named: Option<&Path>, terminal: &mut Terminal) -> Result<PathBuf, Stop> {
        if let Some(path) = named {
            return Ok(self.specs(&[path.to_owned()], terminal)?.remove(0));
        }
        let mut specs = self.list(terminal)?;
        if specs.iter().filter(|spec| spec.is_near).count() == 1 {
            specs.retain(|spec| spec.is_near);
        }
        let paths: Vec<_> = specs
            .iter()
            .map(|spec| spec.path.to_string_lossy())
            .collect();
        match &specs[..] {
            [only] => Ok(only.path.clone()),
            _ => Err(Stop::Usage(format!(
                "name one of these specs: {}",
                paths.join(", ")
            ))),
        }
    }

    fn list(&self, terminal: &mut Terminal) -> Result<Vec<Listed>, Stop> {
        let here = resolved(Path::new("."));
        let Some(near) = Package::root_above(&here) else {
            return Err(Stop::Usage(
                "name a file: there is no Cargo.toml in this folder or above".into(),
            ));
        };
        let roots = self.roots(near)?;
        let mut listed = Vec::new();
        let mut is_whole = true;
        for root in &roots {
            let (mut specs, problems) = Package::new(root).find(&[], &[]);
            include::remove_parts(&mut specs, &Limits::default());
            problems
                .iter()
                .for_each(|Problem(text)| terminal.message(text));
            is_whole &= problems.is_empty();
            listed.extend(specs.iter().map(|spec| {
                Listed {
                    path: spec
                        .path
                        .strip_prefix(&here)
                        .unwrap_or(&spec.path)
                        .to_owned(),
                    is_near: root == near,
                }
            }));
        }
        let empty = match &roots[..] {
            _ if !is_whole => return Err(Stop::Found),
            _ if !listed.is_empty() => return Ok(listed),
            [root] => format!("the package in {} has no .lex file", root.display()),
            _ => "none of the packages has a .lex file".to_owned(),
        };
        Err(Stop::Usage(format!("name a file: {empty}")))
    }

    fn roots(&self, near: &Path) -> Result<Vec<PathBuf>, Stop> {
        // Cargo is slow to start, and a lone package does not need it.
        let manifest = std::fs::read_to_string(near.join("Cargo.toml")).unwrap_or_default();
        if self.package.is_empty() && !manifest.contains("members") {
            return Ok(vec![near.to_owned()]);
        }
        let Workspace {
            packages,
            workspace_root,
        } = Workspace::around(near).map_err(Stop::Failed)?;
        let names = || packages.iter().map(|member| member.name.as_str());
        if let Some(unknown) = self
            .package
            .iter()
            .find(|&wanted| !names().any(|name| name == wanted))
        {
            let near = suggest(unknown, names()).map(|name| format!("; did you mean `{name}`?"));
            return Err(Stop::Usage(format!(
                "the workspace has no member `{unknown}`{}",
                near.unwrap_or_default()
            )));
        }
        let is_at_root = resolved(&workspace_root) == near;
        let mut roots: Vec<_> = (packages.iter())
            .map(|member| (resolved(&member.root()), &member.name))
            .filter(|(root, name)| match self.package.is_empty() {
                true => is_at_root || root == near,
                false => self.package.contains(name),
            })
            .map(|(root, _)| root)
            .collect();
        roots.sort();
        Ok(roots)
    }
}
