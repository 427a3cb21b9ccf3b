// Ikemen's own. One that is not here counts as 0, and is listed as assumed.

// Identity
plain("PlayerNo", [](Query q) { return numberOf(q.who.playerIndex + 1); }),
plain("TeamLeader", [](Query q) { return numberOf(q.who.playerIndex + 1); }),
plain("MemberNo", [](Query) { return 1; }),
plain("TeamSize", [](Query) { return 1; }),
plain("HelperID", [](Query q) { return q.who.role.helperId; }),
plain("LastPlayerID", [](Query q) { return q.state().nextId - 1; }),
plain("PlayerCount", [](Query q) { return numberOf(q.state().order.size()); }),
withArgument("PlayerIndexExist", [](Query q, Scalar index) { return atIndex(q, index.integer()) != nullptr; }),
withArgument("HelperIndexExist", [](Query q, Scalar number) { return nthHelper(q, number.integer()) != nullptr; }),
plain("IkemenVersion", [](Query q) { return q.who.character->ikemenVersion; }),
plain("MugenVersion", [](Query q) { return q.who.character->mugenVersion; }),
plain("LocalCoord x", [](Query q) { return q.who.character->width; }),
plain("LocalCoord y", [](Query q) { return q.who.character->width * 0.75F; }),
withArgument("Const1080p", [](Query q, Scalar length) { return q.screenWidth() / 1920 * length.real(); }),
plain("AiLevelF", [](Query) { return 0.0F; }),
plain("Standby", [](Query) { return false; }),
plain("InDialogue", [](Query) { return false; }),

// State and animation
withArgument("SelfStateNoExist", [](Query q, Scalar number) {
    return q.who.character->findState(number.integer()) != nullptr;
}),
plain("InCustomState", [](Query q) { return q.who.state.owner != q.who.playerIndex; }),
plain("InCustomAnim", [](Query q) { return q.who.anim.owner != q.who.playerIndex; }),
plain("AnimPlayerNo", [](Query q) { return numberOf(q.who.anim.owner + 1); }),
plain("PrevAnim", [](Query q) { return q.who.anim.previous; }),
plain("AnimLength", [](Query q) { return q.who.anim.playhead.animation() ? q.who.anim.playhead.animation()->length : 0; }),
plain("AnimFrame group", [](Query q) { return drawingOf(q).group; }),
plain("AnimFrame image", [](Query q) { return drawingOf(q).image; }),
plain("AnimFrame xoffset", [](Query q) { return truncateToInt32(drawingOf(q).offset.x); }),
plain("AnimFrame yoffset", [](Query q) { return truncateToInt32(drawingOf(q).offset.y); }),
plain("AnimFrame time", [](Query q) { return q.who.anim.playhead.element() ? q.who.anim.playhead.element()->duration : -1; }),
plain("AnimFrame numclsn1", [](Query q) { return boxCount(q, &Element::attackBoxes); }),
plain("AnimFrame numclsn2", [](Query q) { return boxCount(q, &Element::bodyBoxes); }),
plain("AirJumpCount", [](Query q) { return q.who.body.airJumps; }),
plain("Offset x", [](Query q) { return q.onScreen(q.who.body.drawOffset.x); }),
plain("Offset y", [](Query q) { return q.onScreen(q.who.body.drawOffset.y); }),
plain("GroundLevel", [](Query) { return 0.0F; }),
plain("StageFrontEdgeDist", [](Query q) { return stageEdgeDistance(q, 1); }),
plain("StageFrontEdge", [](Query q) { return stageEdgeDistance(q, 1); }),
plain("StageBackEdgeDist", [](Query q) { return stageEdgeDistance(q, -1); }),
plain("StageBackEdge", [](Query q) { return stageEdgeDistance(q, -1); }),

// Time
plain("FightTime", [](Query q) { return q.state().tick; }),
plain("StageTime", [](Query q) { return q.state().tick; }),
plain("TimeRemaining", [](Query) { return -1; }),
plain("PauseTime", [](Query q) {
    return q.who.timing.isPaused ? std::max(q.state().pause.time, q.state().superPause.time) : 0;
}),

// Meters
plain("Attack", [](Query q) { return q.who.attack.multiplier * 100; }),
plain("Defence", [](Query q) { return static_cast<float>(q.who.defence.total * 100); }),
plain("Dizzy", [](Query q) { return q.who.meters.isDizzy; }),
plain("DizzyPoints", [](Query q) { return q.who.meters.dizzyPoints; }),
plain("DizzyPointsMax", [](Query q) { return q.who.character->constants.count("data.dizzypoints"); }),
plain("GuardBreak", [](Query q) { return q.who.meters.isGuardBroken; }),
plain("GuardPoints", [](Query q) { return q.who.meters.guardPoints; }),
plain("GuardPointsMax", [](Query q) { return q.who.character->constants.count("data.guardpoints"); }),
plain("Score", [](Query q) { return q.match.rootOf(q.who).meters.score; }),
plain("ScoreTotal", [](Query q) { return q.match.rootOf(q.who).meters.score; }),

// Hits
plain("ComboCount", [](Query q) { return q.match.enemyOf(q.who).hurt.comboHits; }),
plain("ReceivedHits", [](Query q) { return q.who.hurt.comboHits; }),
plain("ReceivedDamage", [](Query q) { return q.who.hurt.comboDamage; }),
withArgument("JugglePoints", [](Query q, Scalar id) {
    const Entity* target = q.match.state.find(id.integer());
    return target ? q.who.jugglePointsOn(*target) : q.who.character->constants.count("data.airjuggle");
}),
plain("HitDefVar hitdamage", [](Query q) { return q.who.attack.hitDef.onHit.damage; }),
plain("HitDefVar guarddamage", [](Query q) { return q.who.attack.hitDef.onGuard.damage; }),
plain("GetHitVar id", [](Query q) { return q.getHit().attacker; }),
plain("GetHitVar playerno", [](Query q) { return q.getHit().stateOwner ? numberOf(*q.getHit().stateOwner + 1) : 0; }),
plain("GetHitVar down.recovertime", [](Query q) { return q.who.hurt.lieDownTime; }),
plain("GetHitVar attr", [](Query q) {
    return numberOf(q.getHit().attributes.stateTypes() | q.getHit().attributes.kinds() << 2);
}),
plain("GetHitVar zvel", [](Query) { return 0.0F; }),
plain("GetHitVar xaccel", [](Query) { return 0.0F; }),
plain("GetHitVar zaccel", [](Query) { return 0.0F; }),

// Up to 0.99
withArgument("GetPlayerID", [](Query q, Scalar number) {
    const bool exists = number.integer() == 1 || number.integer() == 2;
    return exists ? q.match.state.players[static_cast<size_t>(number.integer() - 1)].root().id : 0;
}),
plain("AnimElemLength", [](Query q) { return q.who.anim.playhead.element() ? q.who.anim.playhead.element()->duration : 0; }),
plain("LocalScale", [](Query q) { return q.who.body.scale; }),
plain("MajorVersion", [](Query q) { return truncateToInt32(q.who.character->mugenVersion); }),
plain("TimeLeft", [](Query) { return -1; }),
