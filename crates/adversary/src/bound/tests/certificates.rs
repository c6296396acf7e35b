//! Genuine and forged certificates. Each forgery is sealed with a fresh digest.

use super::cases::instance;
use crate::bound::{BoundCertificate, bound_for, check_bound};
use crate::certificate::file;
use crate::twin::Twin;
use pprlab_oracle::Source;

#[test]
fn a_certificate_gives_the_twins_of_its_bound_and_only_on_its_graph() {
    let other = instance("cycle,n=128");
    let instance = instance("uniform,n=128");
    let found = bound_for(&instance, Default::default(), &()).unwrap();
    let certificate = BoundCertificate::new(&Source::new("-"), &instance, &found);
    let checksum = |twin: crate::Result<Twin>| twin.unwrap().to_graph().unwrap().checksum();
    for (position, twin) in found.twins().enumerate() {
        let stored = certificate.twin(instance.graph(), position);
        assert_eq!(checksum(stored), checksum(twin));
    }
    let refusal = |graph, position| certificate.twin(graph, position).unwrap_err().to_string();
    assert!(refusal(instance.graph(), found.twin_count()).contains("there are only"));
    assert!(refusal(other.graph(), 0).contains("another graph"));
}

#[test]
fn a_genuine_certificate_is_valid_and_each_forgery_is_not() {
    type Forgery = (fn(&mut BoundCertificate), &'static str);
    let forgeries: [Forgery; 11] = [
        (|_| {}, ""),
        (
            |forged| {
                let last = forged.twins.last_mut().unwrap();
                for donors in [&mut last.whole, &mut last.swapped, &mut last.widened] {
                    donors.truncate(donors.len() / 2);
                }
            },
            "not beyond c^2",
        ),
        (|forged| forged.factor *= 1.2, "not beyond c^2"),
        (
            |forged| forged.twins[0].heirs = vec![forged.header.graph.n],
            "no vertex",
        ),
        (|forged| forged.twins[0].heirs = vec![1, 1], "two parts"),
        (
            |forged| forged.twins.push(forged.twins[0].clone()),
            "lower:",
        ),
        (|forged| forged.lower *= 1.001, "lower:"),
        (|forged| forged.lower_basic *= 1.001, "lower_basic:"),
        (
            |forged| forged.upper = forged.upper.map(|upper| upper * 0.999),
            "upper:",
        ),
        (|forged| forged.failure = 0.3, "upper:"),
        (|forged| forged.header.checksum.push('0'), "another graph"),
    ];
    for family in ["uniform", "hubs", "parallel", "uniform,weights=random"] {
        let instance = instance(&format!("{family},n=1024"));
        let found = bound_for(&instance, Default::default(), &()).unwrap();
        for (forge, cause) in forgeries {
            let mut forged = BoundCertificate::new(&Source::new("-"), &instance, &found);
            forge(&mut forged);
            forged.digest = file::digest(&forged);
            let failures = check_bound(&forged, instance.graph(), &())
                .unwrap()
                .failures;
            assert!(
                failures.is_empty() == cause.is_empty() && failures.concat().contains(cause),
                "{family}, {cause}: {failures:?}"
            );
        }
    }
}
