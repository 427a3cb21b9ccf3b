// Ikemen's own. One that is not here counts as 0, and is listed as assumed.

// These ask who the entity is.
plain(Id::PlayerNo, [](Query q) { return numberOf(q.who.playerIndex + 1); }),
plain(Id::TeamLeader, [](Query q) { return numberOf(q.who.playerIndex + 1); }),
plain(Id::MemberNo, [](Query) { return 1; }),
plain(Id::TeamSize, [](Query) { return 1; }),
plain(Id::HelperID, [](Query q) { return q.who.role.helperId; }),
plain(Id::LastPlayerID, [](Query q) { return q.state().nextId - 1; }),
plain(Id::PlayerCount, [](Query q) { return numberOf(q.state().order.size()); }),
withArgument(Id::PlayerIndexExist, [](Query q, Scalar index) { return atIndex(q, index.integer()) != nullptr; }),
withArgument(Id::HelperIndexExist, [](Query q, Scalar number) { return nthHelper(q, number.integer()) != nullptr; }),
plain(Id::IkemenVersion, [](Query q) { return q.who.character->ikemenVersion; }),
plain(Id::MugenVersion, [](Query q) { return q.who.character->mugenVersion; }),
plain({Id::LocalCoord, "x"}, [](Query q) { return q.who.character->width; }),
plain({Id::LocalCoord, "y"}, [](Query q) { return q.who.character->width * 0.75F; }),
withArgument(Id::Const1080p, [](Query q, Scalar length) { return q.screenWidth() / 1920 * length.real(); }),
plain(Id::AiLevelF, [](Query) { return 0.0F; }),
plain(Id::Standby, [](Query) { return false; }),
plain(Id::InDialogue, [](Query) { return false; }),

// These ask about its state and animation.
withArgument(Id::SelfStateNoExist, [](Query q, Scalar number) {
    return q.who.character->findState(number.integer()) != nullptr;
}),
plain(Id::InCustomState, [](Query q) { return q.who.state.owner != q.who.playerIndex; }),
plain(Id::InCustomAnim, [](Query q) { return q.who.anim.owner != q.who.playerIndex; }),
plain(Id::AnimPlayerNo, [](Query q) { return numberOf(q.who.anim.owner + 1); }),
plain(Id::PrevAnim, [](Query q) { return q.who.anim.previous; }),
plain(Id::AnimLength, [](Query q) { return q.who.anim.playhead.animation() ? q.who.anim.playhead.animation()->length : 0; }),
plain({Id::AnimFrame, "group"}, [](Query q) { return drawingOf(q).group; }),
plain({Id::AnimFrame, "image"}, [](Query q) { return drawingOf(q).image; }),
plain({Id::AnimFrame, "xoffset"}, [](Query q) { return truncateToInt32(drawingOf(q).offset.x); }),
plain({Id::AnimFrame, "yoffset"}, [](Query q) { return truncateToInt32(drawingOf(q).offset.y); }),
plain({Id::AnimFrame, "time"}, [](Query q) { return q.who.anim.playhead.element() ? q.who.anim.playhead.element()->duration : -1; }),
plain({Id::AnimFrame, "numclsn1"}, [](Query q) { return boxCount(q, &Element::attackBoxes); }),
plain({Id::AnimFrame, "numclsn2"}, [](Query q) { return boxCount(q, &Element::bodyBoxes); }),
plain(Id::AirJumpCount, [](Query q) { return q.who.body.airJumps; }),
plain({Id::Offset, "x"}, [](Query q) { return q.onScreen(q.who.body.drawOffset.x); }),
plain({Id::Offset, "y"}, [](Query q) { return q.onScreen(q.who.body.drawOffset.y); }),
plain(Id::GroundLevel, [](Query) { return 0.0F; }),
plain(Id::StageFrontEdgeDist, [](Query q) { return stageEdgeDistance(q, 1); }),
plain(Id::StageFrontEdge, [](Query q) { return stageEdgeDistance(q, 1); }),
plain(Id::StageBackEdgeDist, [](Query q) { return stageEdgeDistance(q, -1); }),
plain(Id::StageBackEdge, [](Query q) { return stageEdgeDistance(q, -1); }),

// These ask about time.
plain(Id::FightTime, [](Query q) { return q.state().tick; }),
plain(Id::StageTime, [](Query q) { return q.state().tick; }),
plain(Id::TimeRemaining, [](Query) { return -1; }),
plain(Id::PauseTime, [](Query q) {
    return q.who.timing.isPaused ? std::max(q.state().pause.time, q.state().superPause.time) : 0;
}),

// These ask about its meters.
plain(Id::Attack, [](Query q) { return q.who.attack.multiplier * 100; }),
plain(Id::Defence, [](Query q) { return static_cast<float>(q.who.defence.total * 100); }),
plain(Id::Dizzy, [](Query q) { return q.who.meters.isDizzy; }),
plain(Id::DizzyPoints, [](Query q) { return q.who.meters.dizzyPoints; }),
plain(Id::DizzyPointsMax, [](Query q) { return q.who.character->constants.count("data.dizzypoints"); }),
plain(Id::GuardBreak, [](Query q) { return q.who.meters.isGuardBroken; }),
plain(Id::GuardPoints, [](Query q) { return q.who.meters.guardPoints; }),
plain(Id::GuardPointsMax, [](Query q) { return q.who.character->constants.count("data.guardpoints"); }),
plain(Id::Score, [](Query q) { return q.match.rootOf(q.who).meters.score; }),
plain(Id::ScoreTotal, [](Query q) { return q.match.rootOf(q.who).meters.score; }),

// These ask about hits.
plain(Id::ComboCount, [](Query q) { return q.match.enemyOf(q.who).hurt.comboHits; }),
plain(Id::ReceivedHits, [](Query q) { return q.who.hurt.comboHits; }),
plain(Id::ReceivedDamage, [](Query q) { return q.who.hurt.comboDamage; }),
withArgument(Id::JugglePoints, [](Query q, Scalar id) {
    const Entity* target = q.match.state.find(id.integer());
    return target ? q.who.jugglePointsOn(*target) : q.who.character->constants.count("data.airjuggle");
}),
plain({Id::HitDefVar, "hitdamage"}, [](Query q) { return q.who.attack.hitDef.onHit.damage; }),
plain({Id::HitDefVar, "guarddamage"}, [](Query q) { return q.who.attack.hitDef.onGuard.damage; }),
plain({Id::GetHitVar, "id"}, [](Query q) { return q.getHit().attacker; }),
plain({Id::GetHitVar, "playerno"}, [](Query q) { return q.getHit().stateOwner ? numberOf(*q.getHit().stateOwner + 1) : 0; }),
plain({Id::GetHitVar, "down.recovertime"}, [](Query q) { return q.who.hurt.lieDownTime; }),
plain({Id::GetHitVar, "attr"}, [](Query q) {
    return numberOf(q.getHit().attributes.stateTypes() | q.getHit().attributes.kinds() << 2);
}),
plain({Id::GetHitVar, "zvel"}, [](Query) { return 0.0F; }),
plain({Id::GetHitVar, "xaccel"}, [](Query) { return 0.0F; }),
plain({Id::GetHitVar, "zaccel"}, [](Query) { return 0.0F; }),

// Ikemen had these up to version 0.99.
withArgument(Id::GetPlayerID, [](Query q, Scalar number) {
    const bool exists = number.integer() == 1 || number.integer() == 2;
    return exists ? q.match.state.players[static_cast<size_t>(number.integer() - 1)].root().id : 0;
}),
plain(Id::AnimElemLength, [](Query q) { return q.who.anim.playhead.element() ? q.who.anim.playhead.element()->duration : 0; }),
plain(Id::LocalScale, [](Query q) { return q.who.body.scale; }),
plain(Id::MajorVersion, [](Query q) { return truncateToInt32(q.who.character->mugenVersion); }),
plain(Id::TimeLeft, [](Query) { return -1; }),
